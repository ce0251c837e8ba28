import { useRef } from 'react';
import type { ReactNode } from 'react';

export function FileButton({
  label,
  accept,
  className,
  onFile,
}: {
  label: string;
  accept: string;
  className?: string;
  onFile(file: File): void;
}): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ target }: { target: HTMLInputElement }): void => {
    if (target.files?.[0]) onFile(target.files[0]);
    target.value = '';
  };
  return (
    <>
      <button className={className} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input ref={input} hidden type="file" accept={accept} onChange={take} />
    </>
  );
}
