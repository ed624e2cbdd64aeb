using System.Linq.Expressions;
using Attestor.Fluent.Descriptors;

namespace Attestor.Fluent;

public static partial class OrderRules
{
    /// <summary>
    /// The value must lie before now, by <see cref="AttestOptions.TimeProvider"/>; a date, before today. A date or an unspecified
    /// <see cref="DateTime"/> is read in <see cref="AttestOptions.TimeZone"/>, by default UTC. The key is <c>in_past</c>.
    /// </summary>
    /// <exception cref="SchemaException">The value is no <see cref="DateTime"/>, <see cref="DateTimeOffset"/> or <see cref="DateOnly"/>.</exception>
    public static TSelf InPast<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain) => chain.Clock(nameof(InPast), "in_past", -1);

    /// <summary>
    /// The value must lie after now, by <see cref="AttestOptions.TimeProvider"/>; a date, after today. A date or an unspecified
    /// <see cref="DateTime"/> is read in <see cref="AttestOptions.TimeZone"/>, by default UTC. The key is <c>in_future</c>.
    /// </summary>
    /// <exception cref="SchemaException">The value is no <see cref="DateTime"/>, <see cref="DateTimeOffset"/> or <see cref="DateOnly"/>.</exception>
    public static TSelf InFuture<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain) => chain.Clock(nameof(InFuture), "in_future", 1);

    private static TSelf Clock<TSelf, TValue>(this IRuleChain<TSelf, TValue> chain, string verb, string key, int side)
    {
        var type = Nullable.GetUnderlyingType(typeof(TValue)) ?? typeof(TValue);
        return type == typeof(DateTimeOffset) ? chain.Satisfy(new ClockRule<DateTimeOffset>(key, side, (value, now, _) => value.CompareTo(now)))
            : type == typeof(DateTime) ? chain.Satisfy(new ClockRule<DateTime>(key, side, CompareTime))
            : type == typeof(DateOnly) ? chain.Satisfy(new ClockRule<DateOnly>(key, side, CompareDate))
            : throw chain.Mistake($"has {verb}, but is no DateTime, DateTimeOffset or DateOnly. Use one of these types, or Validate.");
    }

    private static int CompareTime(DateTime value, DateTimeOffset now, TimeZoneInfo zone) => value.Kind == DateTimeKind.Unspecified
        ? value.CompareTo(TimeZoneInfo.ConvertTime(now, zone).DateTime)
        : value.ToUniversalTime().CompareTo(now.UtcDateTime);

    private static int CompareDate(DateOnly value, DateTimeOffset now, TimeZoneInfo zone) =>
        value.CompareTo(DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(now, zone).DateTime));

    internal sealed class ClockRule<T>(string key, int side, Func<T, DateTimeOffset, TimeZoneInfo, int> compare) : Rule<T>(key)
    {
        public override bool Test(T value) => Check(value, AttestOptions.Default).IsValid;

        internal override Expression ToQuery(Expression value, QueryTerms terms) =>
            typeof(T) == typeof(DateTime) && terms.Options.TimeZone is { } zone && !zone.HasSameRules(TimeZoneInfo.Utc)
                ? terms.Refuse("A query cannot tell whether a DateTime is in UTC or in the zone. Leave TimeZone unset.")
                : terms.Compare(
                    value, side < 0 ? ExpressionType.LessThan : ExpressionType.GreaterThan, Now(terms.Options));

        public override Verdict Check(T value, AttestOptions options)
        {
            var now = options.Clock.GetUtcNow();
            return Math.Sign(compare(value, now, options.TimeZone ?? TimeZoneInfo.Utc)) == side ? Verdict.Valid : Failed;
        }

        /// <summary>A parameter that providers read each time that the query runs.</summary>
        private static Expression Now(AttestOptions options)
        {
            var now = new Present(options.Clock, options.TimeZone ?? TimeZoneInfo.Utc);
            return typeof(T) == typeof(DateOnly)
                ? QueryTerms.Apply((Present present) => present.Day, Expression.Constant(now))
                : typeof(T) == typeof(DateTime)
                    ? QueryTerms.Apply((Present present) => present.Time, Expression.Constant(now))
                : QueryTerms.Apply((Present present) => present.Instant, Expression.Constant(now));
        }
    }

    internal sealed class Present(TimeProvider clock, TimeZoneInfo zone)
    {
        public DateTimeOffset Instant => clock.GetUtcNow();

        public DateTime Time => Instant.UtcDateTime;

        public DateOnly Day => DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(Instant, zone).DateTime);
    }
}
