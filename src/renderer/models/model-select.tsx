import type { ComponentProps, ReactNode } from 'react';
import { BUILTIN } from '../../shared/tasks.ts';
import { report } from '../notices/store.ts';
import { modelName, refreshModels, useModels } from './store.ts';

interface Props extends ComponentProps<'select'> {
  /** The choices that come before the models. */
  children: ReactNode;
}

/** Looks for models again whenever it is about to be used, since Ollama may have started meanwhile. */
export function ModelSelect({ children, ...select }: Props): ReactNode {
  const { models, problems } = useModels();
  const chosen = String(select.value ?? select.defaultValue ?? '');
  const refresh = (): void => void refreshModels().catch(report);
  const isMissing = chosen !== '' && chosen !== BUILTIN && !models.some(({ ref }) => ref === chosen);
  return (
    <select {...select} onFocus={refresh} onPointerEnter={refresh}>
      {children}
      {isMissing && <option value={chosen}>{modelName(chosen)}</option>}
      {models.map(({ ref, id, remote }) => (
        <option key={ref} value={ref}>
          {remote ? `${id} (${remote})` : id}
        </option>
      ))}
      {problems.map(({ message }) => (
        <option key={message} disabled>
          {message}
        </option>
      ))}
    </select>
  );
}
