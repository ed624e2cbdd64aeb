namespace Attestor.Fluent;

public static partial class TextRules
{
    /// <summary>
    /// The text must be 12 to 19 digits, not all zero, that pass the Luhn check. Spaces and hyphens are skipped.
    /// The key is <c>credit_card</c>.
    /// </summary>
    public static TSelf CreditCard<TSelf>(this IRuleChain<TSelf, string?> chain) => chain.Satisfy(new CreditCardRule());

    internal sealed class CreditCardRule() : Rule<string>("credit_card")
    {
        internal override bool IsPure => true;

        public override bool Test(string value)
        {
            var (digits, sum) = (0, 0);
            for (var i = value.Length - 1; i >= 0 && digits <= 19; i--)
            {
                if (char.IsAsciiDigit(value[i]))
                {
                    var weighted = (value[i] - '0') << (digits++ % 2);
                    sum += weighted > 9 ? weighted - 9 : weighted;
                }
                else if (value[i] is not (' ' or '-'))
                {
                    return false;
                }
            }

            return digits is >= 12 and <= 19 && sum > 0 && sum % 10 == 0;
        }
    }
}
