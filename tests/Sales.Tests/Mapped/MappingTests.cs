using Sales.Import;
using Sales.Tests.Reading;

namespace Sales.Tests.Mapped;

public sealed class MappingTests
{
    private const string Least = "source: till\ncolumns: {sku: Item, total: Total}\n";

    [TestCase(Least + "curency: GBP", "*line 3: the key 'curency' is not known (the nearest is currency)*")]
    [TestCase("source: till\ncolumns:\n  sku: Item\n  price: Price", "*line 4: the key 'price' is not known*unit_price*")]
    [TestCase(Least + "rules: {max_price: 1}", "*line 3: the key 'max_price' is not known*")]
    [TestCase(Least + "rules: {min_price: cheap}", "*line 3: min_price cannot be 'cheap'*")]
    [TestCase(Least + "date_order: uk", "*line 3: date_order cannot be 'uk'. Give one of: dmy, mdy, ymd.")]
    [TestCase(Least + "decimal_mark: comma", "*line 3: decimal_mark cannot be 'comma'*")]
    [TestCase(Least + "store: [a, b]", "*line 3: store needs one value*")]
    [TestCase(Least + "skip_when: Void", "*line 3: skip_when needs keys of its own*")]
    [TestCase(Least + "skip_when:\n  Void:", "*line 4: 'Void' has no value*")]
    [TestCase(Least + "fill_down: {a: b}", "*line 3: fill_down needs a value or a list*")]
    [TestCase(Least + "source: again", "*line 3: the YAML cannot be read*")]
    [TestCase(Least + "store: \"open", "*the YAML cannot be read*")]
    [TestCase(Least + "store: *nowhere", "*the YAML cannot be read*'nowhere'*")]
    [TestCase(Least + "fill_down: &loop [*loop]", "*line 3*")]
    [TestCase(Least + "time_zone: Mars/Olympus", "*time_zone 'Mars/Olympus' is not known*")]
    [TestCase(Least + "currency: £", "*currency '£' is not a code*")]
    [TestCase("columns: {sku: Item, total: Total}", "*source is missing*")]
    [TestCase("source: sales-one\ncolumns: {sku: Item, total: Total}", "*is a daily feed's*")]
    [TestCase("source: till\ncolumns: {total: Total}", "*no column is given for sku*")]
    [TestCase("source: till\ncolumns: {sku: Item}", "*no column gives an amount*")]
    [TestCase("Date,Item,Total", "*is not a mapping*")]
    [TestCase("", "*is not a mapping*")]
    public void Parse_Fault_NamesItsPlaceAndCause(string yaml, string message) =>
        FluentActions.Invoking(() => Mapping.Parse(yaml, "till.yaml")).Should().Throw<SalesImportException>()
            .WithMessage($"till.yaml{message}");

    [Test]
    public void Parse_NestedPastTheLimit_IsRefused() =>
        FluentActions.Invoking(() => Mapping.Parse($"store: {new string('[', 20_000)}")).Should().Throw<SalesImportException>()
            .WithMessage("*nested over 64 deep*");

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("windows-1252")]
    public void Load_FileInAnyEncoding(string encoding)
    {
        using var folder = new TempFolder();
        byte[] yaml = new Dialect { Encoding = encoding, HasByteOrderMark = true }.Encode(Least + "store: Café");

        Mapping.Load(folder.Write("till.yaml", yaml)).Store.Should().Be("Café");
    }

    [Test]
    public void Load_NoSuchMapping_ListsTheBuiltInOnes() =>
        FluentActions.Invoking(() => Mapping.Load("sqare")).Should().Throw<SalesImportException>().WithMessage("*shopify, square, toast.");

    [Test]
    public void Load_FileOverTheLimit_IsRefused()
    {
        using var folder = new TempFolder();
        string path = folder.Write("sales.csv", new string('x', (1 << 20) + 1));

        FluentActions.Invoking(() => Mapping.Load(path)).Should().Throw<SalesImportException>().WithMessage("*is over 1 MB*");
    }
}
