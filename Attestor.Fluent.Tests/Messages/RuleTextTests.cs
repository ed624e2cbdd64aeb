using System.Globalization;

namespace Attestor.Fluent.Tests.Messages;

public class RuleTextTests
{
    private static readonly AttestOptions English = new() { MessageCulture = CultureInfo.InvariantCulture };
    private static readonly AttributeBuilder<Login, string> Name = EntitySchema<Login>.Attribute(x => x.Name);

    [Test]
    public void The_message_of_Required_words_a_missing_value()
    {
        var logins = Name.Required().Message("Enter a {label}.").Attribute(x => x.Password).NotBlank().Message("Blank.").Build();
        logins.ParseJson("{}", English).Messages.ShouldBe(["Enter a name.", "password is required."]);
        logins.Validate(new(null!, "a"), English).Messages.ShouldBe(["Enter a name."]);
        logins.ParseJson("""{ "name": [], "password": "a" }""", English).Messages.ShouldBe(["name must be text."]);
    }

    [Test]
    public void A_key_borrows_a_built_in_text_only_if_that_needs_no_arguments() =>
        Name.Validate(_ => false, "length").Validate(_ => false, "email").Build().Validate(new("a", "b"), English).Messages
            .ShouldBe(["name does not satisfy the rule \"length\".", "name must be an email address."]);

    [Test]
    public void A_short_secret_does_not_mask_the_settings_of_other_rules() =>
        Name.OneOf("admin", "guest").Attribute(x => x.Password).Sensitive().Build().Validate(new("x", "a"), English).Messages
            .ShouldBe(["name must be one of: admin, guest."]);

    [Test]
    public void A_nested_secret_is_masked_in_the_rules_around_it() => EntitySchema<Session>
        .Attribute(x => x.Login).Follow(Name.Attribute(x => x.Password).Sensitive().Build())
        .Validate(login => Verdict.Invalid("k", ("who", login))).Message("{who}")
        .Ensure(session => Verdict.Invalid("k", ("copy", session.Login.Password), ("name", session.Login.Name))).Message("{name} {copy}")
        .Ensure(Policy.For<string>().MinLength(9).Message("{value}").For((Session session) => session.Login.Password))
        .Build().Validate(new(new("ann", "hunter2"))).Messages.ShouldBe(["***", "ann ***", "***"]);

    private sealed record Login(string Name, string Password);

    private sealed record Session(Login Login);
}
