/** What a value can be read as. A value, or a column, has a set of these. */
export var Kind;
(function (Kind) {
    Kind[Kind["Integer"] = 1] = "Integer";
    Kind[Kind["Number"] = 2] = "Number";
    Kind[Kind["Boolean"] = 4] = "Boolean";
    Kind[Kind["Date"] = 8] = "Date";
    Kind[Kind["Datetime"] = 16] = "Datetime";
    /** Every type: the set of a column that has no value yet. */
    Kind[Kind["Any"] = 31] = "Any";
    /** Not a type but a remark: the value is like `1,234`, which locales read differently. */
    Kind[Kind["Ambiguous"] = 32] = "Ambiguous";
    /** A remark: the value has a separator that only a thousands mark can be, or a decimal point. */
    Kind[Kind["Settled"] = 64] = "Settled";
    /** A remark: the value has thousands marks. */
    Kind[Kind["Grouped"] = 128] = "Grouped";
})(Kind || (Kind = {}));
