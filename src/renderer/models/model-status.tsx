import { CircleAlert, Cloud, Laptop } from 'lucide-react';
import type { ReactNode } from 'react';
import { BUILTIN } from '../../shared/tasks.ts';
import { changeSettings, useSettings } from '../settings/store.ts';
import { ModelSelect } from './model-select.tsx';
import { modelName, preload, useModels } from './store.ts';

/** Says where the writer's text goes when this model works on it. */
export function Whereabouts({ model }: { model: string }): ReactNode {
  const found = useModels(({ models }) =>
    models.find(({ ref }) => ref === model || ref === `${model}:latest`),
  );
  const [Icon, text] = found?.remote
    ? [Cloud, `sends text to ${found.remote}`]
    : found || model === BUILTIN
      ? [Laptop, 'on this computer']
      : [CircleAlert, 'not available'];
  return (
    <span className={Icon === Laptop ? 'whereabouts' : 'whereabouts notable'}>
      <Icon size={13} aria-hidden /> {text}
    </span>
  );
}

export function ModelStatus(): ReactNode {
  const model = useSettings((settings) => settings.model);
  return (
    <span className="model-status">
      <ModelSelect
        aria-label="Model"
        value={model}
        onChange={({ target }) => {
          changeSettings({ model: target.value });
          preload();
        }}
      >
        <option value={BUILTIN}>{modelName(BUILTIN)}</option>
      </ModelSelect>
      <Whereabouts model={model} />
    </span>
  );
}
