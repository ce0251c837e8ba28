import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { followAddress } from './state/address.ts';
import { openFile } from './state/files.ts';
import './styles/index.css';

followAddress();
addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
addEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void openFile(file);
});

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
