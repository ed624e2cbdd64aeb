namespace Attestor.Fluent.Tests.Rules;

public class UrlShortcutTests
{
    private static readonly TextRules.UrlRule Rule = new(["http", "https"]);

    [Test]
    public void The_shortcut_passes_nothing_that_parsing_refuses()
    {
        string[] hosts = ["a.example", "1.2.example", "a-b.c0", "0x7f.0x1", "xn--a.b", "a..b", "-a.b", "1.2.3.999", $"{new string('a', 63)}.b", "a@b.c", ""];
        string[] ports = ["", ":", ":0", ":0080", ":65535", ":65536", ":+1", ":1:2", ":a@b.c", ":1\0"];
        var tails = Enumerable.Range(0, 200).SelectMany(code => new[] { $"/{(char)code}", $"?{(char)code}", $"#{(char)code}#", $"{(char)code}" });
        var urls = hosts.SelectMany(_ => ports, (host, port) => host + port).SelectMany(_ => tails, (start, tail) => $"https://{start}{tail}").ToList();

        urls.Where(url => Rule.Test(url) != Rule.IsParsed(url)).ShouldBeEmpty();
        urls.Count(Rule.Test).ShouldBeGreaterThan(5_000);
    }

    [Test]
    public void A_usual_address_passes_without_allocating() => Enumerable.Range(0, 5).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        return Rule.Test("https://shop.example:8443/a/b?c=1#d") ? GC.GetAllocatedBytesForCurrentThread() - before : -1;
    }).ShouldBe(0);
}
