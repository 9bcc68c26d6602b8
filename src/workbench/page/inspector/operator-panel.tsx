import type { VNode } from 'preact';
import { formatPsw, isWait } from '../../../isa/psw.js';
import type { PanelProcessor, Situation } from '../../protocol/views.js';
import { workbench } from '../client.js';
import { attempt } from '../notices.js';

function lightsOf({ state, psw }: PanelProcessor): Record<string, boolean> {
  const isOperating = state === 'operating';
  return {
    run: isOperating && !isWait(psw),
    wait: isOperating && isWait(psw),
    stop: state === 'stopped',
    check: state === 'check-stop',
  };
}

function ProcessorPanel({
  processor,
  situation,
}: {
  processor: PanelProcessor;
  situation: Situation;
}): VNode {
  const { address, psw, doing } = processor;
  return (
    <div class="processor-panel" role="group" aria-label={`CPU ${address}`}>
      <strong>CPU {address}</strong>
      <span class="psw" title="The program status word">
        {formatPsw(psw)}
      </span>
      {situation.time !== undefined && (
        <button
          disabled={situation.isRunning}
          title="Interrupt this processor, and end the work that it is running"
          onClick={() => attempt(workbench.operate({ kind: 'restart', processor: address }))}
        >
          Restart
        </button>
      )}
      <span class="lights">
        {Object.entries(lightsOf(processor)).map(([name, isOn]) => (
          <span key={name} class={`light ${name} ${isOn ? 'on' : ''}`} aria-hidden={!isOn}>
            {name}
          </span>
        ))}
      </span>
      <span class="doing" title={doing}>
        {doing}
      </span>
    </div>
  );
}

export function OperatorPanel({ situation }: { situation: Situation }): VNode {
  return (
    <div class="operator-panel">
      {situation.processors.map((processor) => (
        <ProcessorPanel key={processor.address} processor={processor} situation={situation} />
      ))}
    </div>
  );
}
