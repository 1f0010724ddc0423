// Preloaded into every thread: any attempt to use the network is written to CROFTON_NETWORK_LOG, and refused.
const { appendFileSync } = process.getBuiltinModule('fs');
const guarded = [
  [process.getBuiltinModule('net').Socket.prototype, 'connect'],
  [process.getBuiltinModule('net').Server.prototype, 'listen'],
  [process.getBuiltinModule('dgram').Socket.prototype, 'send'],
  [process.getBuiltinModule('dns'), 'lookup'],
  [process.getBuiltinModule('dns').promises, 'lookup'],
];
for (const [owner, name] of guarded) {
  owner[name] = () => {
    appendFileSync(process.env.CROFTON_NETWORK_LOG, `${name}\n`);
    throw new Error('The network was used.');
  };
}
