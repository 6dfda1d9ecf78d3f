/** A path by its local names, such as `/shop/order/@id`: the same in every thread and file. */
export function pathLabel(path) {
    return path
        .steps()
        .map((step) => `/${step.isAttribute ? '@' : ''}${step.local}`)
        .join('');
}
/** Counts values that reach no cell, by path. */
export class LeftOut {
    byPath = new Map();
    merged = new Map();
    add(path) {
        this.byPath.set(path, (this.byPath.get(path) ?? 0) + 1);
    }
    merge(counts) {
        for (const [label, count] of counts)
            this.addLabel(label, count);
    }
    /** The counts by `pathLabel`, in first-seen order. */
    counts() {
        for (const [path, count] of this.byPath)
            this.addLabel(pathLabel(path), count);
        this.byPath.clear();
        return this.merged;
    }
    addLabel(label, count) {
        this.merged.set(label, (this.merged.get(label) ?? 0) + count);
    }
}
