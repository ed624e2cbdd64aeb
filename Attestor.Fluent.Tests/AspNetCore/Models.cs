using Microsoft.AspNetCore.Mvc;

namespace Attestor.Fluent.Tests.AspNetCore;

public sealed class Names
{
    public Func<string, CancellationToken, Task<bool>> IsFreeAsync { get; init; } = async (name, _) =>
    {
        await Task.Yield();
        return name != "root";
    };
}

public sealed record Member(string FullName, int Age, int? Pin = null) : IHasSchema<Member>
{
    public static EntitySchema<Member> Schema { get; } = EntitySchema<Member>.Define()
        .Contexts("adult", "senior")
        .Attribute(x => x.FullName).Named("name").Length(2, 10).ValidateAsync<Names>((names, name, cancellation) => names.IsFreeAsync(name, cancellation), "taken")
        .Attribute(x => x.Age).Between(0, 150).AtLeast(18).Only("adult").Validate(age => age >= 65, "young").Only("senior").AtMost(110).AsWarning()
        .Attribute(x => x.Pin).Sensitive().WriteOnly().AtMost(9999).Message("{value} is no PIN.")
        .Build();

    public override string ToString() => $"{FullName} {Age}";
}

public sealed record Line(string Sku, int? Count);

public sealed record Basket(IReadOnlyList<Line> Lines, Basket? Gift) : IHasSchema<Basket>
{
    public static EntitySchema<Basket> Schema { get; } = EntitySchema<Basket>
        .Attribute(x => x.Lines).MaxCount(5).Each(EntitySchema<Line>.Attribute(x => x.Sku).Matches("[a-z]+").Attribute(x => x.Count).GreaterThan(0).Build())
        .Attribute(x => x.Gift).Follow(() => Schema)
        .Build();

    public override string ToString() => string.Join(",", Lines.Select(line => $"{line.Sku}{line.Count}"));
}

/// <summary>The routes of <see cref="EndpointTests"/>, as actions.</summary>
public abstract class MemberActions : ControllerBase
{
    [HttpPost("json")]
    public IActionResult FromJson(Valid<Member> member) => Content($"{member.Value}{string.Concat(member.Warnings.Select(warning => $" {warning.Key}"))}");

    [HttpPost("adult")]
    [AttestContext("adult")]
    public IActionResult Adult(Valid<Member> member) => Content($"{member.Value}");

    [HttpPost("form")]
    public IActionResult FromForm(ValidForm<Member> member) => Content($"{member.Value}");

    [HttpGet("query")]
    public IActionResult FromQuery(ValidQuery<Member> member) => Content($"{member.Value}");

    [HttpPost("both")]
    public IActionResult Both(ValidQuery<Member> member, ValidForm<Basket> basket) => Content($"{member.Value} {basket.Value}");

    [HttpPatch("patch")]
    [AttestContext("adult")]
    public async Task<IActionResult> Change(MergePatch<Member> patch) =>
        await patch.ApplyAsync(new("Ann", 30)) is var report && report.IsValid ? Content($"{report.Value}") : report.ToProblem();

    [HttpPost("bound")]
    [ValidateArguments]
    public IActionResult Bound([FromBody] Member member) => Content($"{member}");

    [HttpPost("list")]
    [ValidateArguments]
    public IActionResult Many([FromBody] List<Member> members) => Content($"{members.Count}");
}

[ApiController]
[Route("api")]
public sealed class ApiMembersController : MemberActions;

[Route("plain")]
public sealed class PlainMembersController : MemberActions;
