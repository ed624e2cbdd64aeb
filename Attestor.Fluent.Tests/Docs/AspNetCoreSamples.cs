using Attestor.Fluent.Tests.AspNetCore;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using static Attestor.Fluent.Tests.AspNetCore.Requests;

namespace Attestor.Fluent.Tests.Docs;

public class AspNetCoreSamples
{
    private static EntitySchema<Mail> MailSchema => EntitySchema<Mail>.Attribute(x => x.Port).Between(1, 65535).Build();

    [Test]
    public void Schemas_are_registered_and_injected_and_guard_options()
    {
        var services = new ServiceCollection();

        // begin-snippet: register-schemas
        services.AddAttestor(
            schemas => schemas
                .Add<Member>()            // a type that implements IHasSchema<Member>
                .Add(() => MailSchema),   // any other schema
            new() { RejectUnknownKeys = true });
        // end-snippet

        // begin-snippet: validate-options
        services.AddOptions<Mail>().BindConfiguration("Mail").ValidateWithSchema();
        // end-snippet
        services.AddSingleton<Microsoft.Extensions.Configuration.IConfiguration>(new Microsoft.Extensions.Configuration.ConfigurationManager());
        using var provider = services.BuildServiceProvider();

        provider.GetRequiredService<EntitySchema<Mail>>().ParseJson("""{"port":25,"x":1}""").Violations.Single().Key.ShouldBe("unknown_key");
        Should.Throw<OptionsValidationException>(provider.GetRequiredService<IStartupValidator>().Validate)
            .Message.ShouldBe("Mail.Port: port must be between 1 and 65535.");
    }

    [Test]
    public async Task Endpoints_have_contexts_and_a_filter()
    {
        await using var site = await Site.StartAsync(app =>
        {
            // begin-snippet: web-context
            var adults = app.MapGroup("/adults").WithAttestContext("adult");
            adults.MapGet("/", (ValidQuery<Member> member) => member.Value.FullName);
            // end-snippet

            // begin-snippet: web-filter
            app.MapPost("/members", (Member member) => member.FullName).ValidateArguments();
            // end-snippet
        });

        (await site.Client.AskAsync("GET /adults?name=Ann&age=7")).ShouldBeProblem(400, "/age:at_least");
        (await site.Client.AskAsync("POST /members", Body("""{"fullName":"A"}"""))).ShouldBeProblem(400, "/name:length");
    }

    [Test]
    public void A_report_goes_into_the_model_state_under_member_names()
    {
        var (modelState, basket) = (new ModelStateDictionary(), new Basket([new("a", 0)], null));

        // begin-snippet: web-model-state
        Basket.Schema.Validate(basket).AddToModelState(modelState, prefix: "Input");
        // end-snippet

        modelState["Input.Lines[0].Count"].Errors.Single().ErrorMessage.ShouldBe("count must be greater than 0.");
    }

    private sealed class Mail
    {
        public int Port { get; set; }
    }
}
