namespace Attestor.Fluent;

/// <summary>Makes a value of input, or says why it cannot, without an exception.</summary>
/// <typeparam name="TInput">The type that input is first converted to.</typeparam>
/// <typeparam name="TValue">The type of the result.</typeparam>
/// <param name="input">The input.</param>
/// <param name="value">The result, which counts only if the verdict is valid.</param>
/// <returns>The verdict. A failure that names no key is <c>invalid_format</c>.</returns>
public delegate Verdict TryConvert<in TInput, TValue>(TInput input, out TValue? value);
