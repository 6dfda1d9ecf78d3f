/** Defaults that add more than this to an element count against the expansion limit. */
const FREE_BYTES = 1024;
/** The value of an attribute whose declared type is not CDATA. */
export function collapsed(value) {
    return value.includes(' ') ? value.split(' ').filter(Boolean).join(' ') : value;
}
/** Whether some element's defaults are long enough to blow a small document up. */
export function hasCostlyDefaults({ attributes }) {
    return [...attributes.values()].some((list) => costOf(defaultsIn(list)) > FREE_BYTES);
}
/** The rule of each element whose attributes the DTD adds to or normalises. */
export function attributeRulesOf({ attributes }, budget) {
    const rules = new Map();
    for (const [element, list] of attributes) {
        const defaults = defaultsIn(list);
        if (defaults.length === 0 && [...list.values()].every(({ type }) => type === 'CDATA'))
            continue;
        const costly = costOf(defaults) > FREE_BYTES;
        rules.set(element, (written) => {
            const given = written.map(([name, value]) => {
                return [name, (list.get(name)?.type ?? 'CDATA') === 'CDATA' ? value : collapsed(value)];
            });
            if (defaults.length === 0)
                return given;
            const names = new Set(written.map(([name]) => name));
            const added = defaults.filter(([name]) => !names.has(name));
            if (costly)
                budget.spend(costOf(added));
            return given.concat(added);
        });
    }
    return rules.size > 0 ? rules : undefined;
}
function defaultsIn(list) {
    return [...list.values()].flatMap(({ name, defaultValue }) => defaultValue === undefined ? [] : [[name, defaultValue]]);
}
function costOf(attributes) {
    return attributes.reduce((sum, [name, value]) => sum + name.length + value.length + 4, 0);
}
