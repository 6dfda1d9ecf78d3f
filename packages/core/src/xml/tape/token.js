/**
 * The kinds of token on a tape. Every token owns the bytes of `Tape.values` between the end of
 * the token before it and its own end.
 */
export var Token;
(function (Token) {
    /** A start tag. Its bytes are the text before it; its attributes follow it. */
    Token[Token["Open"] = 0] = "Open";
    /** Its bytes are the attribute's value. */
    Token[Token["Attribute"] = 1] = "Attribute";
    /** An end tag. Its bytes are the text before it. */
    Token[Token["Close"] = 2] = "Close";
    /** The start of an input, outside every element. Its bytes are the input's name. */
    Token[Token["Source"] = 3] = "Source";
    /** A place where `recover` skipped input. Its bytes are the text before it. */
    Token[Token["Damage"] = 4] = "Damage";
    /** This kind and those below appear only with `keepMarkup`. Text before one of the others. */
    Token[Token["Text"] = 5] = "Text";
    Token[Token["CData"] = 6] = "CData";
    Token[Token["Comment"] = 7] = "Comment";
    /** Its bytes are the target, a space and the data. */
    Token[Token["Instruction"] = 8] = "Instruction";
})(Token || (Token = {}));
/** A token is three integers in `Tape.tokens`, at these offsets from its index. */
export var Slot;
(function (Slot) {
    /** Its kind, flags and tag: see `Bits`. */
    Slot[Slot["Head"] = 0] = "Head";
    /** Where its bytes end in `Tape.values`. */
    Slot[Slot["End"] = 1] = "End";
    /** For `Open`, the distance to its `Close`, or 0 until that has been read. */
    Slot[Slot["Span"] = 2] = "Span";
    /** The distance from one token to the next. */
    Slot[Slot["Size"] = 3] = "Size";
})(Slot || (Slot = {}));
/** The parts of a token's head. */
export var Bits;
(function (Bits) {
    Bits[Bits["Kind"] = 15] = "Kind";
    /** The text before an `Open`, `Close` or `Damage` is more than blank space. */
    Bits[Bits["HasText"] = 16] = "HasText";
    /** Free for the tape's reader: record selection sets it on the `Open` of each match. */
    Bits[Bits["Marked"] = 32] = "Marked";
    /** Free for the tape's reader: set on a field that was used to name or fill its parent. */
    Bits[Bits["Taken"] = 64] = "Taken";
    /** The rest is the index of its tag in `TagTable.tags`. */
    Bits[Bits["TagShift"] = 7] = "TagShift";
})(Bits || (Bits = {}));
