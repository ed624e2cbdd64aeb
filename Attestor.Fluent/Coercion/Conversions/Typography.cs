using System.Globalization;
using System.Text;

namespace Attestor.Fluent.Coercion.Conversions;

/// <summary>Undoes what formatting for print does to numbers and dates.</summary>
internal static class Typography
{
    /// <summary>The text with ordinary spaces and minus signs, no direction marks, and ASCII in place of full-width forms and the culture's own digits.</summary>
    public static string Plain(string text, NumberFormatInfo? format)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var zero = format?.NativeDigits[0] is [var native] && char.IsDigit(native) ? native : '0';
        var plain = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (character is not ('\u200E' or '\u200F' or '\u061C'))
            {
                plain.Append(character switch
                {
                    '\u00A0' or '\u202F' or '\u2009' or '\u2007' => ' ',
                    '\u2212' => '-',
                    '\uFFE5' => '\u00A5',
                    >= '\uFF01' and <= '\uFF5E' => (char)(character - '\uFF01' + '!'),
                    _ => character - zero is >= 0 and <= 9 and var digit ? (char)('0' + digit) : character,
                });
            }
        }

        return plain.ToString();
    }
}
