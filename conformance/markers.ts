/** What the tests plant as secrets: a word and a number. The runner searches each runtime's console output for them. */
export const MARKERS = ["zq7marker", "7391482"];
