using System.Globalization;
using System.Text;
using Sales.Import;
using Sales.Import.Values;

namespace Sales.Tests.Reading;

/// <summary>Dates and times as other languages and zones write them.</summary>
public sealed class LocalTimeTests
{
    [TestCase("5 févr. 2024", "2024-02-05")]
    [TestCase("1er FÉVRIER 2024 à 13h45", "2024-02-01 13:45:00")]
    [TestCase("mar. 5 mars 2024", "2024-03-05")]
    [TestCase("mar 05/03/2024", "2024-03-05")]
    [TestCase("Dienstag, 5. März 2024 um 13:45 Uhr", "2024-03-05 13:45:00")]
    [TestCase("05. Mrz 24", "2024-03-05")]
    [TestCase("1 de fevereiro de 2026 06:52 hs.", "2026-02-01 06:52:00")]
    [TestCase("terça-feira, 5 de março de 2024", "2024-03-05")]
    [TestCase("5 dic 2024, 1:45 p. m.", "2024-12-05 13:45:00")]
    [TestCase("8/5/2026 11:56\u202Fp.\u00A0m.", "2026-05-08 23:56:00")]
    [TestCase("5 listopada 2024 r.", "2024-11-05")]
    [TestCase("5 марта 2024 г., 13:45", "2024-03-05 13:45:00")]
    [TestCase("5 MAYIS 2024", "2024-05-05")]
    [TestCase("2024. március 5., kedd", "2024-03-05")]
    [TestCase("2024.03.14.", "2024-03-14")]
    [TestCase("2024. 03. 15. 9:30", "2024-03-15 09:30:00")]
    [TestCase("2024-03-05 Tue", "2024-03-05")]
    [TestCase("2024/03/06 (Wed) 13:45", "2024-03-06 13:45:00")]
    [TestCase("2024年3月5日", "2024-03-05")]
    [TestCase("24年3月5日", "2024-03-05")]
    [TestCase("２０２４年３月５日（火）１３時４５分", "2024-03-05 13:45:00")]
    [TestCase("2024年3月5日星期二下午1:45", "2024-03-05 13:45:00")]
    [TestCase("2024/3/5 午前 0:05:00", "2024-03-05 00:05:00")]
    [TestCase("2024년 3월 5일 오후 1시 45분", "2024-03-05 13:45:00")]
    [TestCase("2024. 3. 5. 오후 1:45:00", "2024-03-05 13:45:00")]
    [TestCase("ngày 5 tháng 3 năm 2024", "2024-03-05")]
    [TestCase("05/03/2024 1:45 CH", "2024-03-05 13:45:00")]
    [TestCase("5/3/2024 1:45 μ.μ.", "2024-03-05 13:45:00")]
    [TestCase("٥\u200F/٣\u200F/٢٠٢٤ ١:٤٥ م", "2024-03-05 13:45:00")]
    [TestCase("5 มี.ค. 2024 13:45 น.", "2024-03-05 13:45:00")]
    [TestCase("13:45 05/03/2024", "2024-03-05 13:45:00")]
    [TestCase("202403051345", "2024-03-05 13:45:00")]
    [TestCase("Tue Mar 5 13:45:00 UTC 2024", "2024-03-05 13:45:00 00:00:00")]
    [TestCase("Tue Mar 05 2024 13:45:00 GMT+0100 (Central European Standard Time)", "2024-03-05 13:45:00 01:00:00")]
    [TestCase("2024-03-05 13:45:00 -0700 MST", "2024-03-05 13:45:00 -07:00:00")]
    [TestCase("05/03/2024 13:45 (GMT+07:00)", "2024-03-05 13:45:00 07:00:00")]
    public void TryParseDate_ReadsOtherLanguages(string text, string expected) => Read(text).Should().Be(expected);

    [TestCase("5 Packs 2024")]
    [TestCase("Order 2024-03-05")]
    [TestCase("2024-03-05 13:45 Till")]
    [TestCase("2024-03-05 13:45 下午")]
    [TestCase("令和6年3月5日")]
    [TestCase("3月5日")]
    public void TryParseDate_RefusesOtherWords(string text) => Read(text).Should().BeNull();

    [Test]
    public void TryParseDate_ReadsEachCommonLanguagesMonths_AndMisreadsNoOthers()
    {
        string[] languages = "de fr es it pt nl sv da nb fi pl cs hu ro el ru uk tr id sw he hi ca".Split(' ');
        IEnumerable<DateTime> days = Enumerable.Range(1, 12).Select(month => new DateTime(2024, month, 25));

        foreach (CultureInfo culture in languages.Select(CultureInfo.GetCultureInfo))
        {
            foreach (DateTime day in days)
            {
                Read(day.ToString("d MMMM yyyy", culture)).Should().Be($"2024-{day.Month:00}-25", "it is {0}", culture);
                Read(day.ToString("dddd, d MMM yyyy", culture)).Should().BeOneOf($"2024-{day.Month:00}-25", null);
            }
        }
    }

    [TestCase("Europe/Zagreb", 10)]
    [TestCase("Europe/Prague", 11)]
    [TestCase("Europe/London", null)]
    public async Task Read_MonthThatTwoLanguagesShare_IsSettledByTheZone(string zone, int? month) =>
        (await ReadAsync("5. lis 2024.", zone)).Sales.Select(sale => (int?)sale.BusinessDate.Month).SingleOrDefault().Should().Be(month);

    [TestCase("Jul 5 2024 11:30:00 PM PDT", "America/Los_Angeles", "2024-07-06 06:30")]
    [TestCase("Dec 5 2024 11:30:00 PM PST", "America/Los_Angeles", "2024-12-06 07:30")]
    [TestCase("Dec 5 2024 11:30:00 PM PST", "Asia/Manila", "2024-12-05 15:30")]
    [TestCase("Jul 5 2024 11:30:00 PM PT", "America/Los_Angeles", "2024-07-06 06:30")]
    [TestCase("2024-11-03 01:30 CST", "America/Chicago", "2024-11-03 07:30")]
    [TestCase("2024-11-03 01:30 CDT", "America/Chicago", "2024-11-03 06:30")]
    [TestCase("2024-07-05 12:00 IST", "Europe/Dublin", "2024-07-05 11:00")]
    [TestCase("2024-07-05 12:00 CEST", "Europe/London", "2024-07-05 10:00")]
    public async Task Read_ZoneAbbreviation_IsSettledByTheShopsZone(string time, string zone, DateTime utc)
    {
        Feed feed = await ReadAsync(time, zone);

        feed.Sales.Should().ContainSingle().Which.Timestamp.Should().Be(utc);
        feed.Warnings.Should().BeEmpty();
    }

    [Test]
    public async Task Read_AbbreviationOfSeveralOtherZones_IsRejected() =>
        (await ReadAsync("2024-03-05 09:07 CST", "Europe/London")).Rejects
            .Should().ContainSingle().Which.Reason.Should().Match("*several time zones*--time-zone*");

    [Test]
    public async Task Read_AbbreviationOfTheOtherSeason_GivesAWarning() =>
        (await ReadAsync("2024-07-05 09:07 PST", "America/Los_Angeles")).Warnings.Should().ContainSingle().Which.Should().Contain("season");

    [TestCase("2024-03-06T02:30:00Z", "2024-03-06 02:30")]
    [TestCase("2024-03-06 02:30:00", "2024-03-05 07:30")]
    [TestCase("1970-01-01T14:30:00Z", "2024-03-05 14:30")]
    public async Task Read_WholeTimestampInTheTimeColumn_IsAnInstantIfItHasAnOffset(string time, DateTime utc)
    {
        Mapping mapping = Feed.With("time: At", "time_zone: America/New_York");

        SaleLine sale = (await Feed.ReadAsync($"Date,Item,Total,At\n2024-03-05,Tea,1,{time}", mapping)).Sales.Single();

        (sale.BusinessDate, sale.Timestamp).Should().Be((new DateOnly(2024, 3, 5), utc));
    }

    private static Task<Feed> ReadAsync(string time, string zone) =>
        Feed.ReadAsync($"Date,Item,Total\n{time},Tea,1", Feed.With("", $"time_zone: {zone}"));

    private static string? Read(string text) => Times.TryParseDate(Encoding.UTF8.GetBytes(text), out WrittenTime time)
        ? FormattableString.Invariant($"{time.DateIn(DateOrder.Dmy):O} {time.TimeOfDay} {time.Offset}").TrimEnd()
        : null;
}
