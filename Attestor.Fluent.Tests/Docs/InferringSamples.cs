using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;
using Attestor.Fluent.Tests.Validation;
using Microsoft.Extensions.DependencyInjection;
using RangeAttribute = System.ComponentModel.DataAnnotations.RangeAttribute;

namespace Attestor.Fluent.Tests.Docs;

[SetUICulture("en")]
public class InferringSamples
{
    [Test]
    public void A_schema_is_inferred_and_goes_on_as_a_chain()
    {
        // begin-snippet: inferring-chain
        var orders = EntitySchema<Order>.Infer()
            .Ignore(x => x.IsPaid)
            .Attribute(x => x.Code).Trim()
            .Attribute(x => x.Lines).MinCount(1)
            .Build();

        var report = orders.ParseJson("""{ "code": " ", "isPaid": true, "lines": [{ "unitCount": 0 }] }""");
        // code: Order code must not be blank.
        // lines[0].unitCount: Unit count must be between 1 and 99.
        // end-snippet

        report.Violations.Select(violation => $"{violation.Path}: {violation.Message}").ShouldBe(
            ["code: Order code must not be blank.", "lines[0].unitCount: Unit count must be between 1 and 99."]);
        (report.Subject.IsPaid, report.Subject.Priority).ShouldBe((false, 3));
    }

    [Test]
    public void Declared_attributes_obey_their_annotations()
    {
        // begin-snippet: inferring-annotations
        var codes = EntitySchema<Order>.Attribute(x => x.Code).Annotations().Build();
        // end-snippet

        codes.Validate(new() { Code = "far too long" }).Outline().ShouldBe("code:max_length");
    }

    [Test]
    public void Types_are_registered_with_the_applications_options()
    {
        var services = new ServiceCollection();

        // begin-snippet: inferring-registration
        var json = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };

        services.AddAttestor(schemas => schemas.Infer<Order>(json));
        // end-snippet

        using var provider = services.BuildServiceProvider();
        provider.GetRequiredService<EntitySchema<Order>>().Validate(new() { Code = "a", Lines = { new(0) } })
            .Outline().ShouldBe("lines[0].unit_count:between");
    }

    [Test]
    public void The_validator_and_a_schema_side_by_side()
    {
        var order = new Order { Code = "far too long", Lines = { new(0) } };

        // begin-snippet: dataannotations-before
        List<ValidationResult> results = [];
        Validator.TryValidateObject(order, new ValidationContext(order), results, validateAllProperties: true);
        // Code
        // end-snippet

        // begin-snippet: dataannotations-after
        var orders = EntitySchema<Order>.Infer().Build(); // once

        var report = orders.Validate(order);
        // Code, Lines[0].UnitCount
        // end-snippet

        results.SelectMany(result => result.MemberNames).ShouldBe(["Code"]);
        report.Violations.Select(violation => violation.MemberPath).ShouldBe(["Code", "Lines[0].UnitCount"]);
    }

    [Test]
    public void A_call_asks_for_labels_in_words()
    {
        // begin-snippet: messages-words
        var lines = EntitySchema<Line>.Attribute(x => x.UnitCount).AtLeast(1).Build();

        var report = lines.Validate(new Line(0), new AttestOptions { LabelsInWords = true });
        // report.Messages: "Unit count must be at least 1."
        // end-snippet

        report.Messages.ShouldBe(["Unit count must be at least 1."]);
    }

    // begin-snippet: inferring-types
    private sealed class Order
    {
        [Required, StringLength(8), Display(Name = "Order code")]
        public string? Code { get; set; }

        public int Priority { get; set; } = 3;

        public bool IsPaid { get; set; }

        public List<Line> Lines { get; } = [];
    }

    private sealed record Line([Range(1, 99)] int UnitCount);
    // end-snippet
}
