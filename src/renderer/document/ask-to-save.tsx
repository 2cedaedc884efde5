import { showDialog } from '../controls/dialog.tsx';

export function askToSave(name: string): Promise<'save' | 'discard' | undefined> {
  return showDialog(`Save the changes to “${name}”?`, (answer) => (
    <>
      <p>If you don’t, they will be lost.</p>
      <div className="buttons end">
        <button className="apart" onClick={() => answer('discard')}>
          Don’t save
        </button>
        <button onClick={() => answer()}>Cancel</button>
        <button className="primary" data-autofocus onClick={() => answer('save')}>
          Save
        </button>
      </div>
    </>
  ));
}
