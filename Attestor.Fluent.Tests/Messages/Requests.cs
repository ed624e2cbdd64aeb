using System.Globalization;
using Attestor.Fluent.Descriptors;
using Attestor.Fluent.Messages;

namespace Attestor.Fluent.Tests.Messages;

internal sealed record BankTransfer<T>(T TotalSum);

internal static class Requests
{
    /// <summary>A violation of <c>BankTransfer.TotalSum</c>, whose wire name is <c>amount</c>.</summary>
    public static MessageRequest Of(string key, params ReadOnlySpan<(string, object)> arguments) => new()
    {
        Key = key,
        SchemaType = typeof(BankTransfer<int>),
        MemberName = "TotalSum",
        WireName = "amount",
        Label = new(typeof(BankTransfer<int>), "TotalSum", "amount"),
        Arguments = ArgumentList.Of(arguments),
    };

    public static string In(this MessageRequest request, string culture, AttestOptions options = null) =>
        new Wording(CultureInfo.GetCultureInfo(culture), options ?? new()).Text(request);
}
