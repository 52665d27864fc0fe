package textfile

// withoutWaiting is no flag in a browser, which has no pipes.
const withoutWaiting = 0
