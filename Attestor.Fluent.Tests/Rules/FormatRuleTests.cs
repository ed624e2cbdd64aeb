namespace Attestor.Fluent.Tests.Rules;

public class FormatRuleTests
{
    [Test]
    public void Email_takes_what_a_sign_up_form_should() => Policy.For<string>().Email()
        .Passes("a@b.co", "o'neil+news@mail.example.org", "A_B@xn--mnchen-3ya.example", "1@2.xn--p1ai")
        .Fails("email", "", "@", "ann@", "@b.co", "ann@localhost", "a@b@c.co", ".a@b.co", "a.@b.co", "a..b@c.co", "a@.co", "a@b..co", "a@b.co.")
        .Fails("email", "a@-b.co", "a@b-.co", "a@b_c.co", "a@10.0.0.1", "a@[10.0.0.1]", "\"a\"@b.co", "a b@c.co", "a@b.co\n", "Ann <a@b.co>", "é@b.co");

    [Test]
    public void Email_keeps_to_the_lengths_that_mail_can_carry()
    {
        var (name, label) = (new string('n', 64), new string('d', 63));
        var longest = $"{name}@{label}.{label}.{label[2..]}";

        Policy.For<string>().Email().Passes(longest).Fails("email", longest + "d", $"n{name}@b.co", $"a@d{label}.co");
    }

    [Test]
    public void Url_takes_absolute_web_addresses_as_written() => Policy.For<string>().Url()
        .Passes("http://example.com", "HTTPS://example.com:8443/a?b[]=c#d", "https://[2001:db8::1]/", "https://münchen.example", "http://intranet")
        .Fails("url", "", "example.com", "/a", "//example.com", "http://", "http:example.com", "http:/example.com", "http:///a", "ftp://example.com")
        .Fails("url", "javascript:void(0)", " http://example.com", "http://example.com/a b", "http://example.com\n", @"http:\\example.com", "http://a:70000");

    [Test]
    public void Url_can_name_other_schemes()
    {
        Policy.For<string>().Url("FTP", "mailto").Passes("ftp://example.com", "mailto:a@example.com").Fails("url", "http://example.com", "mailto:");
        Policy.For<string>().Url("file").Passes("file:///data/a.txt").Fails("url", "/data/a.txt");
    }

    [Test]
    public void Uuid_takes_only_the_hyphenated_form()
    {
        const string Id = "3f2b8c1e-7a4d-4e9b-B6C5-0d1e2f3a4b5c";

        Policy.For<string>().Uuid()
            .Passes(Id, Guid.Empty.ToString())
            .Fails("uuid", "", Id[1..], Id + "\n", $"{{{Id}}}", Id.Replace("-", ""), "+" + Id[1..], "0x" + Id[2..], Id[..^1] + "g", Id.Replace('-', '0'));
    }

    [Test]
    public void IPv4_takes_only_four_plain_numbers() => Policy.For<string>().IPv4()
        .Passes("0.0.0.0", "255.255.255.255", "192.0.2.99")
        .Fails("ipv4", "", "192.0.2", "192.0.2.1.1", "192.0.2.", "192.0.2.256", "192.0.2.1000", "192.0.2.01", "192.0.2.+1", "192.0.2.1 ", "192.0.2.\u0661");

    [Test]
    public void IPv6_takes_eight_groups_or_one_gap() => Policy.For<string>().IPv6()
        .Passes("::", "a::", "::A", "2001:db8:0:0:0:0:0:1", "1:2:3:4:5:6:7::", "::192.0.2.1", "1:2:3:4:5:6:192.0.2.1")
        .Fails("ipv6", "", ":", ":::", "a::b::c", "1:2:3:4:5:6:7", "1:2:3:4:5:6:7:8:9", "1:2:3:4::5:6:7:8", ":a::", "::a:", "::fffff", "::g")
        .Fails("ipv6", "192.0.2.1", "192.0.2.1::", "::192.0.2.1:a", "1:2:3:4:5:6::192.0.2.1", "::192.0.2.01", "[::a]", "::a%1", "::a/64");

    [Test]
    public void CreditCard_checks_length_and_Luhn_digit() => Policy.For<string>().CreditCard()
        .Passes("4111111111111111", "4111 1111-1111 1111", "378282246310005", "000000000018", "0000000000000000018")
        .Fails("credit_card", "", " - ", "4111111111111112", "00000000018", "00000000000000000018", "0000000000000000", "4111111111111111x");
}
