using System.Text.RegularExpressions;

namespace Sales.Import.Inference;

/// <summary>Works out how a file writes its money: the currency, the decimal mark, and whether it counts in cents.</summary>
internal static partial class MoneyNotation
{
    // Keys that only the APIs which count in minor units have: those of Square, Zettle, Stripe and Clover.
    private static readonly string[] KeysOfMinorUnits =
        ["cents", "pence", "money amount", "purchase uuid", "amount refunded", "amount subtotal", "unit amount", "client created time"];

    // A dollar, a yen and a crown each stand for several currencies.
    private static readonly Dictionary<string, string> CodesOfSigns = new()
    {
        ["€"] = "EUR",
        ["£"] = "GBP",
        ["₹"] = "INR",
        ["₩"] = "KRW",
        ["฿"] = "THB",
        ["₫"] = "VND",
        ["₱"] = "PHP",
        ["₺"] = "TRY",
        ["₪"] = "ILS",
        ["₦"] = "NGN",
        ["₽"] = "RUB",
        ["₴"] = "UAH",
        ["R$"] = "BRL",
        ["US$"] = "USD",
        ["Rp"] = "IDR",
        ["RM"] = "MYR",
        ["zł"] = "PLN",
        ["Kč"] = "CZK",
        ["Ft"] = "HUF",
        ["円"] = "JPY",
        ["원"] = "KRW",
    };

    private static readonly HashSet<string> Codes =
    [
        .. ("AED ARS AUD BDT BGN BHD BOB BRL CAD CHF CLP CNY COP CRC CZK DKK DOP EGP EUR GBP GHS GTQ HKD HUF IDR ILS INR ISK JOD JPY KES " +
            "KRW KWD KZT LKR MAD MXN MYR NGN NOK NZD OMR PEN PHP PKR PLN PYG QAR RON RSD RUB SAR SEK SGD THB TND TRY TWD UAH USD UYU " +
            "VND XAF XOF ZAR").Split(' '),
    ];

    /// <summary>Finds the currency. A database holds only one, so a file of several gives a reading for each.</summary>
    public static void ChooseCurrency(Draft draft)
    {
        Column[] columns = [.. draft.Free.Where(HoldsCodes)];

        // The amounts of a sale are in its own currency, whatever the payout is in.
        if (columns.MinBy(column => (column.Says(Word.Payout | Word.Fee | Word.Shipping), -column.Filled)) is { } named)
        {
            string[] codes = [.. named.Distinct.Select(cell => cell.Text.ToUpperInvariant()).Distinct()];
            string code = codes.Length == 1 ? codes[0] : ChooseAmong(codes, draft);
            draft.Skip(named, named.Distinct.Where(cell => !cell.Text.Equals(code, StringComparison.OrdinalIgnoreCase)));

            // A load would reject a dash where it expects a code.
            bool hasDashes = Array.Exists(named.Cells, cell => cell.IsBlank && cell.Text != "");
            draft.Columns = draft.Columns with { Currency = hasDashes ? [] : [named.Name] };
            draft.Mapping = draft.Mapping with { Currency = code };
        }
    }

    /// <summary>Takes the currency from the signs on the takings or from their column's name, where no column gave it.</summary>
    public static void ReadCurrencySigns(Draft draft, Column takings)
    {
        string[] signs = [.. takings.Distinct.Where(cell => cell.IsNumber).Select(cell => Sign().Match(cell.Text).Value).Except([""])];
        string[] currencies = [.. signs.Select(sign => CodeOf(sign) ?? sign).Distinct()];
        if (currencies.Length > 1)
        {
            throw new SalesImportException(
                $"{draft.Sample.Name}: {takings.Label} holds amounts in several currencies: {string.Join(", ", currencies.Take(5))}.",
                "Put each currency in a file of its own, and load each into a database of its own.");
        }

        IEnumerable<string> inName = Sign().Matches(takings.Name).Select(match => match.Value);
        string? shown = signs.Concat(inName).Select(CodeOf).FirstOrDefault(code => code is not null);
        draft.Mapping = draft.Mapping with { Currency = draft.Mapping.Currency ?? shown };
    }

    /// <summary>The code of the currency whose sign an amount has, or null if it has no sign or one that several share.</summary>
    public static string? CurrencyOf(string amount) => CodeOf(Sign().Match(amount).Value);

    /// <summary>Sets the decimal mark where something settles it. Otherwise the load looks at the whole file, or refuses.</summary>
    public static void ChooseDecimalMark(Draft draft, char? remembered)
    {
        Column[] numbers = [.. draft.Free.Where(column => column.Kind != AmountKind.None)];
        Column[] money = Array.FindAll(numbers, column => column.Words != Word.None && !column.Says(Word.Quantity | Word.Rate));
        Column[] likeliest = money.Length > 0 ? money : numbers;
        char? mark = draft.Options.DecimalMark ?? ProvenMark(likeliest);
        if (mark is null && GroupsThousands(draft, likeliest))
        {
            bool hasPoints = money.Concat(numbers).SelectMany(column => column.Distinct).First(cell => cell.IsAmbiguous).Text.Contains('.');
            mark = hasPoints ? ',' : '.';
            draft.Decisions.Assume($"A {(hasPoints ? "point" : "comma")} in an amount marks the thousands.");
        }

        draft.Mapping = draft.Mapping with { DecimalMark = mark ?? ProvenMark(numbers) ?? remembered };
    }

    /// <summary>Whether the amounts of a JSON file are in cents or the like.</summary>
    public static bool AreInMinorUnits(Draft draft, SampleAmounts amounts, Column takings)
    {
        static bool IsWhole(Cell cell) => !cell.IsNumber || (cell.IsMarkedAsNumber && !cell.Text.Contains('.'));
        bool areWhole = amounts.Money.Where(amount => amount.IsNamed && !amount.Column.IsRate).All(amount => amount.Column.All(IsWhole));
        if (!areWhole || Currencies.DigitsOf(draft.Mapping.Currency) == 0)
        {
            return false;
        }

        string[] answers = ["The amounts are in whole units of the currency", "The amounts are in minor units, such as cents"];
        if (draft.Sample.Columns.Any(column => Array.Exists(KeysOfMinorUnits, Vocabulary.Plain(column.Name).Contains)))
        {
            return draft.Decisions.Likely(1, answers) == 1;
        }

        bool areSmall = takings.Cells.Count(cell => cell.AmountWith('.')?.Value is > 0 and < 100) * 2 > takings.Filled;
        return !areSmall && draft.Decisions.InDoubt(answers) == 1;
    }

    private static bool HoldsCodes(Column column) => column.Mostly(cell => Codes.Contains(cell.Text.ToUpperInvariant()));

    private static string ChooseAmong(string[] codes, Draft draft) =>
        codes[draft.Decisions.InDoubt([.. codes.Select(code => $"Only the rows in {code} count, as a database has one currency")])];

    private static string? CodeOf(string sign) => Codes.Contains(sign) ? sign : CodesOfSigns.GetValueOrDefault(sign);

    private static char? ProvenMark(Column[] columns)
    {
        int lead = columns.SelectMany(column => column.Distinct).Sum(cell => cell.ProvenMark switch { '.' => 1, ',' => -1, _ => 0 });
        return lead switch
        {
            > 0 => '.',
            < 0 => ',',
            _ => null,
        };
    }

    // Money has three decimal places only in a few Arab currencies, whose exports are in English or French.
    private static bool GroupsThousands(Draft draft, Column[] numbers)
    {
        Column[] money = Array.FindAll(numbers, column => !column.Says(Word.Quantity) && column.Any(cell => cell.IsAmbiguous));
        if (money.Length == 0)
        {
            return false;
        }

        IEnumerable<Cell> cells = money.SelectMany(column => column.Distinct);
        string? currency = draft.Mapping.Currency
            ?? cells.Select(cell => CodeOf(Sign().Match(cell.Text).Value)).FirstOrDefault(code => code is not null)
            ?? draft.Sample.Columns.FirstOrDefault(HoldsCodes)?.Distinct[0].Text;
        if (currency is not null)
        {
            return Currencies.DigitsOf(currency) != 3;
        }

        bool hasBareHundreds = cells.Any(cell => cell is { IsAmbiguous: false, IsZero: false, Text.Length: 3 });
        return hasBareHundreds
            || cells.Any(cell => cell.Text.AsSpan().ContainsAny("$¥￥"))
            || money.SelectMany(column => Vocabulary.LanguagesOf(column.Name)).Any(language => language is not ("en" or "fr"));
    }

    [GeneratedRegex(@"[A-Z]{0,2}\p{Sc}|(?<![A-Za-z])([A-Z]{3}|Rp|RM|zł|Kč|Ft)(?![A-Za-z])|[円원]")]
    private static partial Regex Sign();
}
