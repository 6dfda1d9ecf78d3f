/** The chunks of any stream. Leaving the loop early closes the stream. */
export async function* chunksOf(stream) {
    if (typeof stream === 'string' || ArrayBuffer.isView(stream)) {
        yield stream;
    }
    else if ('getReader' in stream) {
        // Not every browser can iterate over a web stream.
        const reader = stream.getReader();
        try {
            for (let next = await reader.read(); !next.done; next = await reader.read())
                yield next.value;
        }
        finally {
            await reader.cancel().catch(() => undefined);
        }
    }
    else {
        yield* stream;
    }
}
