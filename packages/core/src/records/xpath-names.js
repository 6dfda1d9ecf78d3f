/** How names match in `records` and `column`: loosely, with the user's prefixes or the document's. */
export function xpathOptions(tape, { ns, options }) {
    return {
        namespaces: (prefix) => ns.get(prefix) ?? tape.paths.prefixes.get(prefix),
        looseNames: true,
        ignorePrefixes: options.stripNs ?? false,
        latePrefixes: true,
    };
}
