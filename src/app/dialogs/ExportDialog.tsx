import { useState } from 'react';
import type { ReactNode } from 'react';
import { pngOf } from '../../export/png.ts';
import { sheetOf, svgText } from '../../export/svg.ts';
import type { Sheet } from '../../export/svg.ts';
import { csvOf, latexOf } from '../../export/text.ts';
import { figuresShown } from '../../plots/Figure.tsx';
import type { FigureRecord } from '../../plots/Figure.tsx';
import { riskLevel } from '../../plots/format.ts';
import { Select } from '../../plots/inputs.tsx';
import { lawSummary } from '../../plots/law-summary.ts';
import { resultRows } from '../../plots/results-rows.ts';
import type { Scene } from '../../plots/scene.ts';
import { writeJson } from '../../setup/read.ts';
import { namesOf } from '../../setup/resize.ts';
import type { Setup } from '../../setup/setup.ts';
import { pool } from '../../work/lanes.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { download, fileNameOf } from '../state/files.ts';
import { scenesShown } from '../state/ui.ts';

type Format = [label: string, extension: string, make: (signal: AbortSignal) => BlobPart | Promise<BlobPart>];

const captionOf = ({ risk, delta }: Setup): string => `${lawSummary(risk)}; δ = ${riskLevel(delta)}`;

function resultFormats(scene: Scene): Format[] {
  const { setup, view } = scene;
  const caption = `${setup.title ? `${setup.title}. ` : ''}${captionOf(setup)}. Decisions: ${namesOf(setup.problem).decisions.join(', ')}.`;
  const program = (format: 'lp' | 'mps'): Format => [
    `Scenario LP as ${format.toUpperCase()}`,
    format,
    (signal) => pool.run('scenarioFile', setup, { draw: view.draw, format }, signal, true),
  ];
  return [
    ['Result as JSON', 'json', async (signal) => writeJson(await pool.run('result', setup, undefined, signal, true))],
    ['Table as LaTeX', 'tex', () => latexOf(resultRows(scene), caption)],
    program('lp'),
    program('mps'),
  ];
}

export default function ExportDialog(): ReactNode {
  const [chosen, choose] = useState([...figuresShown].find(([, { large }]) => large)?.[0] ?? '');
  const [working, setWorking] = useState<AbortController>();
  const [fault, setFault] = useState<string>();
  const figure = figuresShown.get(chosen);
  const scene = scenesShown.get(figure?.side ?? 'left');
  // A figure may have moved on since this dialog was drawn.
  const latest = (): FigureRecord => figuresShown.get(chosen) ?? (figure as FigureRecord);
  const sheet = (): Sheet => sheetOf(latest(), scene ? captionOf(scene.setup) : '');
  const figureFormats: Format[] = [
    ['SVG', 'svg', () => svgText(sheet())],
    ['PNG', 'png', () => pngOf(sheet())],
    ['PDF', 'pdf', async () => (await import('../../export/pdf.ts')).pdfOf(sheet())],
    ['Data as CSV', 'csv', () => csvOf(latest().table())],
  ];

  const save = async (title: string, [, extension, make]: Format): Promise<void> => {
    const controller = new AbortController();
    setWorking(controller);
    setFault(undefined);
    try {
      download(fileNameOf(title, extension), await make(controller.signal));
    } catch (error) {
      if (!controller.signal.aborted) setFault((error as Error).message);
    }
    setWorking(undefined);
  };
  const buttons = (title: string, formats: Format[]): ReactNode => (
    <div className="row start">
      {formats.map((format) => (
        <button key={format[0]} onClick={() => save(title, format)}>
          {format[0]}
        </button>
      ))}
    </div>
  );
  return (
    <Dialog title="Export">
      {figure ? (
        <>
          <div className="row start">
            <Select
              label="Figure"
              value={chosen}
              options={[...figuresShown].map(([id, { name }]) => [id, name] as const)}
              onChange={choose}
            />
          </div>
          {buttons(figure.name, figureFormats)}
          <p className="description">
            A figure is saved as it appears. Move it to the large slot first for a larger one.
          </p>
        </>
      ) : (
        <p>There is no figure yet.</p>
      )}
      {scene && (
        <>
          <h3>Numbers</h3>
          {buttons(`${scene.setup.title ?? 'tailbound'} result`, resultFormats(scene))}
        </>
      )}
      {working && (
        <div className="row start">
          <progress aria-label="Preparing the file" />
          <button onClick={() => working.abort()}>Cancel</button>
        </div>
      )}
      {fault && (
        <p role="alert" className="fault">
          {fault}
        </p>
      )}
    </Dialog>
  );
}
