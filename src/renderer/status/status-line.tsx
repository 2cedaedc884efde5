import type { ReactNode } from 'react';
import { count } from '../controls/count.ts';
import { useDocument } from '../document/store.ts';
import { ModelStatus } from '../models/model-status.tsx';
import { useWordCount } from './word-count.ts';
import './status.css';

export function StatusLine(): ReactNode {
  const { info, isUnsaved } = useDocument();
  const saved = info?.hasFile ? 'Saved' : 'No changes';
  return (
    <footer className="status-line">
      <span className="document-name">{info?.name}</span>
      <span>{isUnsaved ? 'Unsaved changes' : saved}</span>
      <span>{count(useWordCount(), 'word')}</span>
      <ModelStatus />
    </footer>
  );
}
