using System.Globalization;
using System.Text;
using Sales.Import;
using Sales.Import.Values;

namespace Sales.Tests.Reading;

/// <summary>Mutates sound values and files from a seed. SALES_FUZZ_ROUNDS makes a run longer.</summary>
public sealed class FuzzTests
{
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("SALES_FUZZ_ROUNDS"), out int rounds) ? rounds : 20_000;

    private static readonly string[] Pieces =
    [
        .. "0123456789.,:-+/()<>'\" TZEeh%$€£\t\0٫５年月日時".Select(piece => piece.ToString()),
        "99999999999999999999", "0000", "9999", "E+28", "e-99", "24:00", "+14:59", "CR", "pm", "PST", "Mar",
        "de ", "kr.", "\u200F", "\uD83D\uDE00",
    ];

    private static readonly string[] SoundAmounts =
    [
        "12.50", "1,249.00", "1.249,00 €", "(£20.00)", "US $5.00 USD", "12,-", "1.5E+2", "₹1,23,456.00", "2.00 CR",
        "▲１,２００円", "S/.5", "£ -",
    ];

    private static readonly string[] SoundTimes =
    [
        "2024-03-05 09:07:30", "2024-03-05T23:59:59.5+05:30", "20240305090730", "5/3/24 12:07 pm", "Tue Mar 5 09:07:30 PST 2024",
        "2024年3月5日(火) 午後1時45分", "5. lis 2024.", "45356,75", "1709629650000", "0.75", "9h07",
        "2199-12-31 24:00 -1400", "1900-01-01 0:00 JST",
    ];

    [Test]
    public void Amounts_GiveAValueWithTheDigitsWrittenOrNone()
    {
        foreach (byte[] text in Mutants(SoundAmounts, Rounds))
        {
            string written = Encoding.UTF8.GetString(text);
            Amount? amount = Try(written, () => Amounts.Parse(text, '.'));
            _ = Try(written, () => Amounts.Parse(text, ','));
            if (Amounts.TryParsePlain(text, out long plain, out _) && amount?.Value != FixedPoint.ToDecimal(plain))
            {
                Assert.Fail($"The two ways of reading '{written}' differ.");
            }

            bool isShortAndPlain = written.Count(char.IsDigit) < 25
                && !written.Any(next => next is 'E' or 'e' or (>= '０' and <= '９'));
            if (amount is { } read && isShortAndPlain && DigitsOf(read.Value.ToString(CultureInfo.InvariantCulture)) != DigitsOf(written))
            {
                Assert.Fail($"'{written}' was read as {read.Value}.");
            }
        }
    }

    [Test]
    public void Times_GiveATimeThatAClockCanShowOrNone()
    {
        foreach (byte[] text in Mutants(SoundTimes, Rounds))
        {
            string written = Encoding.UTF8.GetString(text);
            WrittenTime time = Try(written, () => DateAndTimeOf(text));
            if (time.TimeOfDay?.TotalHours is < 0 or > 24 || time.Offset?.TotalHours is <= -15 or >= 15)
            {
                Assert.Fail($"'{written}' was read as {time.TimeOfDay} {time.Offset}.");
            }
        }
    }

    [Test]
    public void Times_AreReadAlikeTheQuickWayAndTheSlow()
    {
        string[] sound =
        [
            "2024-03-05", "3/5/24 1:45 PM", "05/03/2024 09:07", "05.03.2024 09:07:30", "2024-03-05T09:07:30Z", "2024-03-05 09:07:30 -0500",
        ];
        int compared = 0;
        foreach (byte[] text in Mutants(sound, Rounds))
        {
            if (FixedWidthTimes.TryParseDate(text, out WrittenTime quick) || SlashedTimes.TryParseDate(text, out quick))
            {
                // The quick way takes no space at the end.
                bool isAlike = Times.TryParseDate([.. text, (byte)' '], out WrittenTime slow) && slow.Equals(quick);
                isAlike.Should().BeTrue("the text is {0}", Encoding.UTF8.GetString(text));
                compared++;
            }
        }

        compared.Should().BeGreaterThan(100);
    }

    [Test]
    public async Task Lines_AreEachAcceptedOrRejected()
    {
        IEnumerable<string> lines = Mutants(SoundTimes, Rounds / 4)
            .Zip(Mutants(SoundAmounts, Rounds / 4), Mutants(SoundTimes, Rounds / 4, seed: 2))
            .Select((line, index) => $"{Quoted(line.First)},Tea,{Quoted(line.Second)},{(index % 2 == 0 ? Quoted(line.Third) : "")}");
        Mapping mapping = Feed.With("time: At", "date_order: dmy\ndecimal_mark: '.'\ntime_zone: Europe/Zagreb");

        Feed feed = await Feed.ReadAsync($"Date,Item,Total,At\n2024-03-05,Tea,1,\n{string.Join('\n', lines)}", mapping);

        feed.Counts.Read.Should().Be((Rounds / 4) + 1);
        feed.Sales.Should().HaveCountGreaterThan(10)
            .And.OnlyContain(sale => sale.BusinessDate.Year > 1898 && sale.BusinessDate.Year < 2201);
    }

    [TestCase("Date,Item,Total\r\n\"2024-03-05\",\"12\\\" pizza\",1\r\n2024-03-05,\"a\"\"\nb\",2\r\n2024-03-05,\"Tea\"\",3\r\n")]
    [TestCase("""{"page": 1, "data": {"tags": [[1]], "sales": [{"Date": "2024-03-05", "Item": "Tea", "Total": 1}]}, "next": null}""")]
    [TestCase("<table><tr><th>Date<th>Item<th colspan=1>Total<tr><td rowspan=2>2024-03-05<td>Tea<td>1<tr><td>&amp;<td>2</table>")]
    [TestCase("<Workbook><Worksheet><Table><Row Index='2'><Cell Index='1'><Data>1</Data></Cell></Row></Table></Worksheet></Workbook>")]
    public async Task Files_AreReadOrRefusedInOurOwnWords(string sound)
    {
        foreach (byte[] file in Mutants([sound], Rounds / 100))
        {
            Func<Task> read = () => Feed.TryReadAsync(file);
            await read.Should().NotThrowAsync("the file is {0}", Encoding.UTF8.GetString(file));
        }
    }

    private static WrittenTime DateAndTimeOf(byte[] text)
    {
        WrittenTime time = Times.TryParseDate(text, out WrittenTime dated) ? dated : default;
        Array.ForEach(Enum.GetValues<DateOrder>(), order => time.DateIn(order));
        return Times.TryParseTime(text, ref time) ? time : dated;
    }

    private static T Try<T>(string input, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception fault)
        {
            throw new InvalidOperationException($"'{input}' could not be parsed.", fault);
        }
    }

    private static string DigitsOf(string text) => string.Concat(text.Where(char.IsAsciiDigit)).TrimStart('0');

    private static string Quoted(byte[] text) => $"\"{Encoding.UTF8.GetString(text).Replace("\"", "\"\"").Replace('\0', ' ')}\"";

    private static IEnumerable<byte[]> Mutants(string[] sound, int count, int seed = 1)
    {
        var random = new Random(seed);
        for (int round = 0; round < count; round++)
        {
            List<byte> bytes = [.. Encoding.UTF8.GetBytes(sound[random.Next(sound.Length)])];
            for (int change = random.Next(3); change >= 0; change--)
            {
                int place = random.Next(bytes.Count + 1);
                bytes.RemoveRange(place, Math.Min(random.Next(3), bytes.Count - place));
                bytes.InsertRange(place, random.Next(4) == 0 ? [] : Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
            }

            yield return [.. bytes];
        }
    }
}
