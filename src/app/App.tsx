import type { ReactNode } from 'react';
import { DeltaBar } from './controls/DeltaBar.tsx';
import { DataTable } from './DataTable.tsx';
import { Header } from './Header.tsx';
import { Messages } from './Messages.tsx';
import { Sidebar } from './Sidebar.tsx';
import { Stage } from './Stage.tsx';
import { useUi } from './state/ui.ts';

export function App(): ReactNode {
  const data = useUi((ui) => ui.data);
  return (
    <div className="app">
      <Header />
      <Sidebar />
      <main>
        <DeltaBar />
        <Stage single={false} plain={false} answers />
      </main>
      <Messages />
      {data && <DataTable figure={data} />}
    </div>
  );
}
