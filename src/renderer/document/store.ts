import { create } from 'zustand';
import type { DocumentInfo } from '../../shared/contract/documents.ts';

interface DocumentState {
  info?: DocumentInfo;
  isUnsaved: boolean;
}

export const useDocument = create<DocumentState>(() => ({ isUnsaved: false }));

/** Hears when another document takes the window. One that is reloaded is still the same. */
export function onOtherDocument(listener: () => void): void {
  useDocument.subscribe((state, before) => {
    if (state.info?.key !== before.info?.key) listener();
  });
}
