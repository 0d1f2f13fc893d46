// This is CommonJS in both builds: `require` is the one import that is synchronous, can wait until it is
// needed, and is followed by bundlers and by the tracing of a standalone build.
const ciphers = () => require("envcodec/encryption").encryption;

exports.lazyEncryption = {
  decrypt: (ciphertext, privateKeys) => ciphers().decrypt(ciphertext, privateKeys),
  encrypt: (text, publicKey) => ciphers().encrypt(text, publicKey),
};
