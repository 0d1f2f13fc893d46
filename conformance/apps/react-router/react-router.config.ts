export default { prerender: ["/built"] };
