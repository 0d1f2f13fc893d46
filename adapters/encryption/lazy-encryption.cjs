// This is CommonJS in both builds: `require` is the one import that is synchronous, can wait until it is
// needed, and is followed by bundlers and by the tracing of a standalone build.
exports.lazyEncryption = {
  decrypt: (ciphertext, privateKeys) => require("envcodec/encryption").encryption.decrypt(ciphertext, privateKeys),
};
