/** The whole of the traffic between the preload script and the main process. */
export const CHANNELS = {
  open: 'crofton:choose-to-open',
  save: 'crofton:choose-to-save',
  command: 'crofton:command',
} as const;
