namespace Attestor.Fluent.Messages;

/// <summary>Gives a template in the thread's culture, which is set to that of the message first.</summary>
internal delegate string TemplateSource();
