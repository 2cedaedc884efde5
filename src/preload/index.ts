import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { IPC, type Bridge, type Frame, type Link, type Transport } from '../shared/contract/transport.ts';

const listeners = new Map<string, (frame: Frame) => void>();

ipcRenderer.on(IPC.frame, (_event, id: string, frame: Frame) => {
  listeners.get(id)?.(frame);
  if (frame.kind !== 'value') listeners.delete(id);
});

const transport: Transport = (name, input, onFrame) => {
  // Not a counter: after a reload, frames for the page before may still be on their way.
  const id = crypto.randomUUID();
  listeners.set(id, onFrame);
  ipcRenderer.send(IPC.request, id, name, input);
  return () => {
    if (listeners.delete(id)) ipcRenderer.send(IPC.cancel, id);
  };
};

const handleFor: Link['handleFor'] = (file) => ipcRenderer.invoke(IPC.drop, webUtils.getPathForFile(file));

const unclaimed = [{ transport, handleFor }];
contextBridge.exposeInMainWorld('stet', { claim: () => unclaimed.pop() } satisfies Bridge);
