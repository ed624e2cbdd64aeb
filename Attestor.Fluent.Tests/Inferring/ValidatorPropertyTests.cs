using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Attestor.Fluent.Tests.Rules;

namespace Attestor.Fluent.Tests.Inferring;

public class ValidatorPropertyTests
{
    [Test]
    public void An_inferred_schema_faults_the_members_that_the_validator_does_on_flat_types()
    {
        var compare = GetType().GetMethod(nameof(Compare), BindingFlags.Static | BindingFlags.NonPublic);
        var verdicts = AnnotatedTypes.Instances.Cases(250)
            .SelectMany(instances => (List<bool>)compare.MakeGenericMethod(instances[0].GetType())
                .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [instances], null))
            .ToList();

        verdicts.Count(isValid => isValid).ShouldBeInRange(verdicts.Count / 10, verdicts.Count * 9 / 10);
    }

    private static List<bool> Compare<T>(object[] instances)
    {
        var schema = EntitySchema<T>.Infer().Build();
        List<bool> verdicts = [];
        foreach (var instance in instances)
        {
            List<ValidationResult> results = [];
            var isValid = Validator.TryValidateObject(instance, new(instance), results, validateAllProperties: true);
            var report = schema.Validate((T)instance);

            // The validator does not ask an object about itself once an attribute of the user's has failed.
            var asksMore = report.Violations.Any(violation => violation.Key == "not_three");
            var faulted = report.Violations
                .Select(violation => violation.MemberPath)
                .Where(member => !asksMore || member != "Twin");
            report.IsValid.ShouldBe(isValid, Describe(instance));
            faulted.Distinct()
                .ShouldBe(results.SelectMany(result => result.MemberNames).Distinct(), Describe(instance));
            report.Messages.ShouldAllBe(message => !message.Contains("does not satisfy") && !message.Contains("{m"));
            verdicts.Add(isValid);
        }

        return verdicts;
    }

    private static string Describe(object instance) => string.Join("; ", instance.GetType().GetProperties().Select(
        property => $"{string.Concat(property.CustomAttributes)} {property} = {property.GetValue(instance)}"));
}
