import type { VNode } from 'preact';

export function FileButton({ label, onFile }: { label: string; onFile(file: File): void }): VNode {
  return (
    <label class="button">
      {label}
      <input
        class="unseen"
        type="file"
        onChange={({ currentTarget }) => {
          const file = currentTarget.files?.[0];
          if (file) onFile(file);
          // So that choosing the same file again is still a change.
          currentTarget.value = '';
        }}
      />
    </label>
  );
}
