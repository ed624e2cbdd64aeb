using System.Linq.Expressions;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Time.Testing;

namespace Attestor.Fluent.Tests.Blazor;

/// <summary>Renders a real form with the framework's inputs around a validator of the entity type.</summary>
[SetCulture("en-US")]
[SetUICulture("en-US")]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public abstract class FormTests<T> : BunitContext
{
    private readonly List<RenderFragment> content = [];

    protected FormTests()
    {
        // begin-snippet: blazor-bunit
        Services.RemoveAll<IStringLocalizer>();
        // end-snippet
        Services.AddSingleton<TimeProvider>(Clock);
    }

    protected FakeTimeProvider Clock { get; } = new();

    protected IRenderedComponent<EditForm> Rendered { get; private set; }

    protected EditContext Form { get; private set; }

    /// <summary>What the valid handler has been given.</summary>
    protected List<T> Accepted { get; } = [];

    protected int Refusals { get; private set; }

    protected string[] Summary => Texts("li");

    protected string[] Texts(string selector) => [.. Rendered.FindAll(selector).Select(found => found.TextContent)];

    protected string[] MessagesOf(string id) => Texts($"div[data-for='{id}']");

    protected void Add<TComponent>(params (string Name, object Value)[] parameters)
        where TComponent : IComponent => content.Add(tree =>
    {
        tree.OpenComponent<TComponent>(0);
        tree.AddMultipleAttributes(1, parameters.Select(given => KeyValuePair.Create(given.Name, given.Value)));
        tree.CloseComponent();
    });

    protected void AddText(string id, Expression<Func<string>> field, Action<string> set) =>
        AddInput<InputText, string>(id, field, set);

    protected void AddText(DraftField field) => AddText(field.Name, () => field.Text, text => field.Text = text);

    protected void AddInput<TInput, TValue>(string id, Expression<Func<TValue>> field, Action<TValue> set)
        where TInput : InputBase<TValue>
    {
        var get = field.Compile();
        content.Add(tree =>
        {
            tree.OpenComponent<TInput>(0);
            tree.AddComponentParameter(1, "id", id);
            tree.AddComponentParameter(2, "name", id);
            tree.AddComponentParameter(3, "Value", get());
            tree.AddComponentParameter(4, "ValueExpression", field);
            tree.AddComponentParameter(5, "ValueChanged", EventCallback.Factory.Create(Form, set));
            tree.CloseComponent();
            tree.OpenComponent<ValidationMessage<TValue>>(6);
            tree.AddComponentParameter(7, "For", field);
            tree.AddComponentParameter(8, "data-for", id);
            tree.CloseComponent();
        });
    }

    protected void Show(object model, EntitySchema<T> schema = null, string context = null)
    {
        Form = new(model);
        Rendered = Render<EditForm>(form => form
            .Add(x => x.EditContext, Form)
            .Add(x => x.OnSubmit, edited => edited.SubmitAsync<T>(Accept, Refuse))
            .Add(x => x.ChildContent, _ => tree =>
            {
                tree.OpenComponent<AttestValidator<T>>(0);
                tree.AddComponentParameter(1, "Schema", schema);
                tree.AddComponentParameter(2, "Context", context);
                tree.CloseComponent();
                tree.OpenComponent<ValidationSummary>(3);
                tree.CloseComponent();
                content.ForEach(fragment => tree.AddContent(4, fragment));
            }));
    }

    /// <summary>On the renderer's thread, so that no render replaces the handler once its element is found.</summary>
    protected Task Enter(string id, string text) =>
        Rendered.InvokeAsync(() => Rendered.Find($"[id='{id}']").ChangeAsync(new() { Value = text }));

    protected Task Submit() => Rendered.InvokeAsync(() => Rendered.Find("form").SubmitAsync());

    protected Task InForm(Action action) => Rendered.InvokeAsync(action);

    private Task Accept(T entity)
    {
        Accepted.Add(entity);
        return Task.CompletedTask;
    }

    private Task Refuse()
    {
        Refusals++;
        return Task.CompletedTask;
    }
}
