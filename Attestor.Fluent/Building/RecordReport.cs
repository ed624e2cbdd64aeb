namespace Attestor.Fluent;

/// <summary>The report on one record of many, with its position.</summary>
/// <typeparam name="T">The entity type.</typeparam>
/// <param name="Index">The record's number, from 0.</param>
/// <param name="Line">The line on which it starts, from 1.</param>
/// <param name="Report">Its entity, or what is wrong with it.</param>
public readonly record struct RecordReport<T>(long Index, long Line, Report<T> Report);
