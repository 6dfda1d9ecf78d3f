// Stands in for the package in yargs, where it takes 25 ms to load its tables of emoji at every
// start. It measures only our own help, whose characters are each one column wide.
module.exports = (text) => text.length;
