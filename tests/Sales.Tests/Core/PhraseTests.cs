using System.Globalization;

namespace Sales.Tests.Core;

public class PhraseTests
{
    [Test]
    public void Refusal_WordsItsOptionsForEachReader()
    {
        var refusal = new SalesException("Two lines are wrong.", $"Give {Setting.MaxRejects.Of(2)}, or {Setting.DryRun}.");

        refusal.Message.Should().Be("Two lines are wrong. Give ImportOptions.MaxRejects = 2, or ImportOptions.DryRun.");
        refusal.Phrase.ToCommandLine().Should().Be("Two lines are wrong. Give --max-rejects 2, or --dry-run.");
        refusal.Cause.ToString().Should().Be("Two lines are wrong.");
        refusal.Remedy!.Options.Should().Equal(new SalesOption("ImportOptions.MaxRejects", "2"), new SalesOption("ImportOptions.DryRun"));
    }

    [Test]
    public void ToCommandLine_RewordsTheOptionsOfAnInnerPhrase_ButNeverAUsersText()
    {
        const string FileName = "ImportOptions.Replace";
        Phrase inner = $"Give {Setting.Replace}";

        Phrase.Of($"{FileName}: {inner}.").ToCommandLine().Should().Be("ImportOptions.Replace: Give --replace.");
    }

    [Test]
    [SetCulture("de-DE")]
    public void Values_AreWrittenInTheInvariantCulture()
    {
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator.Should().Be(",");

        Phrase.Of($"{1234.5m:N2} from {Setting.From.Of(new DateOnly(2024, 3, 5))}").ToCommandLine()
            .Should().Be("1,234.50 from --from 2024-03-05");
    }
}
