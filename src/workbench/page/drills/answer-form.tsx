import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choice, DrillAnswer, DrillBrief } from '../../protocol/activities.js';
import { inWords } from '../../protocol/words.js';

function ChoiceField({
  label,
  choices,
  value,
  onChange,
}: {
  label: string;
  choices: readonly Choice[];
  value: string;
  onChange(value: string): void;
}): VNode {
  return (
    <>
      <label for={label}>{label}</label>
      <select
        id={label}
        required
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        <option value="">Choose…</option>
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {inWords(choice.value)}
          </option>
        ))}
      </select>
      {value !== '' && <small>{choices.find((choice) => choice.value === value)?.meaning}</small>}
    </>
  );
}

export function AnswerForm({
  brief,
  onAnswer,
}: {
  brief: DrillBrief;
  onAnswer(answer: DrillAnswer): void;
}): VNode {
  const [symptom, setSymptom] = useState('');
  const [cause, setCause] = useState('');
  const [culprit, setCulprit] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    onAnswer({ symptom, cause, culprit });
  };
  return (
    <form class="answer-form" aria-label="Your diagnosis" onSubmit={submit}>
      <ChoiceField label="Symptom" choices={brief.symptoms} value={symptom} onChange={setSymptom} />
      <ChoiceField label="Cause" choices={brief.causes} value={cause} onChange={setCause} />
      <label for="culprit">Culprit</label>
      <input
        id="culprit"
        class="mono"
        value={culprit}
        spellcheck={false}
        autocomplete="off"
        onInput={({ currentTarget }) => setCulprit(currentTarget.value)}
      />
      <small>A job or its program. Leave it empty if no job is to blame.</small>
      <button class="primary">Mark my diagnosis</button>
    </form>
  );
}
