using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent.Coercion.Sources;

/// <summary>One record of a stream, not yet parsed, or a break in the stream itself.</summary>
/// <param name="Index">The number of records before this one.</param>
/// <param name="Line">The line where it starts, from 1.</param>
/// <param name="Column">The character in that line where it starts, from 1.</param>
/// <param name="Utf8">Its text, valid until the next record is asked for; empty if there is a failure.</param>
/// <param name="Failure">Why there is no text to parse. Syntax errors and nesting within the text are the parser's to report.</param>
internal readonly record struct JsonRecord(long Index, long Line, long Column, ReadOnlyMemory<byte> Utf8, Failure? Failure);
