using Attestor.Fluent.AspNetCore.Problems;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace Attestor.Fluent.AspNetCore.Binding;

/// <summary>A form as the framework has read it, and the share of it that one parameter's schema gets.</summary>
internal sealed class PostedForm(HttpContext http, InputParameter parameter, IFormCollection form)
{
    /// <summary>Its values are the keys of the fields that are in no culture.</summary>
    private const string InvariantMarker = "__Invariant";

    private readonly OtherKeys others = new(http, RequestPart.Form, parameter);

    private readonly string token =
        http.RequestServices.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.FormFieldName;

    /// <summary>Whether a key begins with the parameter's name, as tag helpers write <c>Input.Email</c>.</summary>
    public static bool HasPrefix(InputParameter parameter, string key) =>
        parameter.Input.MainPart == RequestPart.Form
        && key.StartsWith($"{parameter.Name}.", StringComparison.OrdinalIgnoreCase)
        && parameter.NameOf(key) is null;

    /// <summary>Null if the items of a list cannot be told apart.</summary>
    /// <param name="outside">The fields from other parts of the request.</param>
    public MixedInput? ToInput(List<KeyValuePair<string, string?>> outside)
    {
        var files = form.Files.Where(file => parameter.Layout.HasFiles && Takes(file.Name)).ToList();
        var fields = form.Where(field => field.Key != InvariantMarker && Takes(field.Key))
            .Select(field => (Key: Unprefixed(field.Key), Values: ValuesOf(field.Key)))
            .Where(field => field.Values.Count > 0)
            .ToList();

        // The framework groups values by key. That loses which item of lines[][sku] each belongs to, unless every item
        // has every key.
        var lists = fields.GroupBy(field => ListOf(field.Key), StringComparer.OrdinalIgnoreCase);
        if (lists.Any(list => list.DistinctBy(field => field.Values.Count).Count() > 1)
            || files.Exists(file => ListOf(file.Name) != file.Name))
        {
            return null;
        }

        var pairs = fields
            .SelectMany(field => field.Values.Index(), (field, value) => (value.Index, field.Key, value.Item))
            .OrderBy(value => value.Index)
            .Select(value => KeyValuePair.Create(value.Key, value.Item));
        var invariant = form[InvariantMarker]
            .Select(key => Unprefixed(key ?? ""))
            .Concat(parameter.ReadsInRequestCulture ? outside.Select(field => field.Key) : [])
            .Select(key => KeyValuePair.Create(InvariantMarker, (string?)key));
        return new()
        {
            Fields = [.. pairs, .. outside, .. invariant],
            Attachments = files.ConvertAll(file => KeyValuePair.Create(Unprefixed(file.Name), (object)file)),
        };
    }

    /// <summary>Puts what was typed, and what is wrong with it, where tag helpers look for them.</summary>
    public void AddTo(ModelStateDictionary modelState, ImmutableArray<Violation> violations)
    {
        var prefixed = form.Keys.Concat(form.Files.Select(file => file.Name)).Where(key => HasPrefix(parameter, key));
        ModelStateKeys.AddErrors(modelState, violations, prefixed.FirstOrDefault()?[..parameter.Name.Length]);
        foreach (var (key, values) in form.Where(field => parameter.PartOf(Unprefixed(field.Key)) == RequestPart.Form))
        {
            if (ModelStateKeys.CanHold(key))
            {
                modelState.SetModelValue(key, new(values));
                if (modelState[key]!.ValidationState == ModelValidationState.Unvalidated)
                {
                    modelState.MarkFieldValid(key);
                }
            }
        }
    }

    private static string ListOf(string key) =>
        key.IndexOf("[]", StringComparison.Ordinal) is > 0 and var end ? key[..(end + 2)] : key;

    private string Unprefixed(string key) => HasPrefix(parameter, key) ? key[(parameter.Name.Length + 1)..] : key;

    private bool Takes(string key) => parameter.PartOf(Unprefixed(key)) is { } part
        ? part == RequestPart.Form
        : key != token && (HasPrefix(parameter, key) || !others.Contains(key));

    /// <summary>A file input that was left empty arrives as a field without text.</summary>
    private List<string?> ValuesOf(string key)
    {
        var name = parameter.NameOf(Unprefixed(key));
        var mayBeFile = name is null
            ? http.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true
            : form.Files[key] is not null || (parameter.Layout.Find(name) is { } known && Files.AreTakenBy(known));
        return [.. form[key].Where(value => !mayBeFile || value != "")];
    }
}
