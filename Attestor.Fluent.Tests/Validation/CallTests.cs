namespace Attestor.Fluent.Tests.Validation;

public class CallTests
{
    [Test]
    public void A_policy_is_compiled_once_it_is_in_steady_use_and_no_sooner()
    {
        var policy = Policy.For<int>().AtLeast(0);

        Enumerable.Range(0, 100).ShouldAllBe(number => policy.IsValid(number, null));
        policy.Validators.In("all").IsHot.ShouldBeFalse();
        Enumerable.Range(0, 2_000).ShouldAllBe(number => policy.IsValid(number, null));
        policy.Validators.In("all").IsHot.ShouldBeTrue();
    }

    [Test]
    public void A_synchronous_call_names_the_type_whose_rules_are_asynchronous()
    {
        var schema = EntitySchema<Order>.Attribute(x => x.Number)
            .ValidateAsync((_, _, _) => Task.FromResult(true)).ValidateAsync((_, _, _) => Task.FromResult(false)).Build();

        var message = Should.Throw<SchemaException>(() => schema.Validate(new(1))).Message;

        message.ShouldContain("The rules of Order include an asynchronous one");
        message.ShouldContain("Use its Async form");
    }

    [Test]
    public async Task Cancellation_keeps_a_rule_that_takes_the_entity_from_starting()
    {
        using var source = new CancellationTokenSource();
        var started = 0;
        var schema = EntitySchema<Order>.Attribute(x => x.Number)
            .ValidateAsync(async (_, _) =>
            {
                await source.CancelAsync();
                return true;
            })
            .ValidateAsync((_, _, _) => Task.FromResult(++started > 0)).Build();

        await Should.ThrowAsync<OperationCanceledException>(schema.ValidateAsync(new(1), source.Token));
        started.ShouldBe(0);
    }

    private sealed record Order(int Number);
}
