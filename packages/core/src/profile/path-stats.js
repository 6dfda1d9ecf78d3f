/** What a profile knows about one element or attribute path. */
export class PathStats {
    path;
    parent;
    /** Its occurrences. */
    count = 0;
    /** The occurrences of its parent that hold it at least once. */
    holders = 0;
    /** The most that one parent holds. */
    most = 0;
    /** The occurrences with a value: text that is more than blank space, or an attribute's own. */
    filled = 0;
    /** The occurrences with text among child elements. */
    mixed = 0;
    /** The ordinals, among all elements read, of its first and latest occurrence. */
    firstSeen = 0;
    lastSeen = 0;
    /** Its first values, in a profile that samples them. */
    sample = undefined;
    /** Whether its values still tell the profile anything. */
    watched = true;
    /** A path cannot lie inside itself, so the count of an open element names that occurrence. */
    lastHolder = 0;
    lastMixed = 0;
    /** How many the latest parent holds so far. */
    run = 0;
    constructor(path, parent) {
        this.path = path;
        this.parent = parent;
    }
}
