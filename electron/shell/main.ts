import { app, BrowserWindow, dialog, ipcMain, Menu, protocol, session } from 'electron';
import { createBackend } from '../backend/api/backend.ts';
import { startShell } from './shell.ts';

// Not awaited: the app only becomes ready once this module has finished loading.
void startShell({ app, BrowserWindow, dialog, ipcMain, Menu, protocol, session }, createBackend(), process.argv);
