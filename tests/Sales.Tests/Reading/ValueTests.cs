using System.Globalization;
using System.Text;
using Sales.Import;
using Sales.Import.Values;

namespace Sales.Tests.Reading;

public sealed class ValueTests
{
    [TestCase("12.50", '.', 12.5)]
    [TestCase("12,50", ',', 12.5)]
    [TestCase(".5", '.', 0.5)]
    [TestCase("+3", '.', 3)]
    [TestCase("1,249.00", '.', 1249)]
    [TestCase("1.249,00", ',', 1249)]
    [TestCase("2.000", ',', 2000)]
    [TestCase("1 249,5", ',', 1249.5)]
    [TestCase("1\u202F249,5\u00A0€", ',', 1249.5)]
    [TestCase("CHF 1'249.50", '.', 1249.5)]
    [TestCase("₹1,23,456.00", '.', 123456)]
    [TestCase("Rs. 500", '.', 500)]
    [TestCase("US$5", '.', 5)]
    [TestCase("5.25 GBP", '.', 5.25)]
    [TestCase("49,90 kr.", ',', 49.9)]
    [TestCase("12,-", ',', 12)]
    [TestCase("Fr. 12.–", '.', 12)]
    [TestCase("-12,- €", ',', -12)]
    [TestCase("1.5E+2", '.', 150)]
    [TestCase("£ -", '.', 0)]
    [TestCase("(£20.00)", '.', -20)]
    [TestCase("£(20.00)", '.', -20)]
    [TestCase("-$2.00", '.', -2)]
    [TestCase("$-2.00", '.', -2)]
    [TestCase("'-2.00", '.', -2)]
    [TestCase("2.00-", '.', -2)]
    [TestCase("−2.00", '.', -2)]
    [TestCase("<2.00>", '.', -2)]
    [TestCase("2.00 CR", '.', -2)]
    [TestCase("US $5.25", '.', 5.25)]
    [TestCase("$5.25 USD", '.', 5.25)]
    [TestCase("R$ 1.249,50", ',', 1249.5)]
    [TestCase("S/. 12.50", '.', 12.5)]
    [TestCase("Rp15.000", ',', 15000)]
    [TestCase("15.000đ", ',', 15000)]
    [TestCase("1 249,50 руб.", ',', 1249.5)]
    [TestCase("12,50 TL", ',', 12.5)]
    [TestCase("12,50 Euro", ',', 12.5)]
    [TestCase("KWD 1.255", '.', 1.255)]
    [TestCase("▲１,２００円", '.', -1200)]
    [TestCase("1,200원", '.', 1200)]
    [TestCase("١٢٫٥٠ د.إ", ',', 12.5)]
    [TestCase("120 บาท", '.', 120)]
    [TestCase("125:-", ',', 125)]
    public void Amounts_ReadEveryUsualForm(string text, char mark, decimal expected) =>
        (Amounts.Parse(Utf8(text), mark)?.Value).Should().Be(expected);

    [TestCase("12,50", '.')]
    [TestCase("12.50", ',')]
    [TestCase("0,500", '.')]
    [TestCase("1,2345", '.')]
    [TestCase("1.2.3", '.')]
    [TestCase("12 50", '.')]
    [TestCase("1,249.00", ',')]
    [TestCase("50p", '.')]
    [TestCase("50¢", '.')]
    [TestCase("500 GBX", '.')]
    [TestCase("2 DOZ", '.')]
    [TestCase("1.2k", '.')]
    [TestCase("1.200,-", '.')]
    [TestCase("1.2K", '.')]
    [TestCase("1.2万", '.')]
    [TestCase("$5€", '.')]
    [TestCase("$5%", '.')]
    [TestCase("--5", '.')]
    [TestCase("(-5)", '.')]
    [TestCase("(5", '.')]
    [TestCase("3-4", '.')]
    [TestCase("NaN", '.')]
    [TestCase("#N/A", '.')]
    [TestCase("£", '.')]
    [TestCase("", '.')]
    public void Amounts_RefuseWhatCouldBeMisread(string text, char mark) => Amounts.Parse(Utf8(text), mark).Should().BeNull();

    [TestCase("2024-03-05", "2024-03-05")]
    [TestCase("2024/3/5 9:07", "2024-03-05 09:07:00")]
    [TestCase("20240305", "2024-03-05")]
    [TestCase("20240305090730", "2024-03-05 09:07:30")]
    [TestCase("20240305T090730Z", "2024-03-05 09:07:30 00:00:00")]
    [TestCase("2024-03-05T23:59:59.5+05:30", "2024-03-05 23:59:59.5000000 05:30:00")]
    [TestCase("2024-03-05 09:07:30 -0500", "2024-03-05 09:07:30 -05:00:00")]
    [TestCase("2024-03-05 09:07:30 UTC", "2024-03-05 09:07:30 00:00:00")]
    [TestCase("05/03/2024 12:07 AM", "2024-03-05 00:07:00")]
    [TestCase("5/3/24 12:07:30\u202Fpm", "2024-03-05 12:07:30")]
    [TestCase("05.03.2024\u00A009.07", "2024-03-05 09:07:00")]
    [TestCase("5 March 2024 at 3 p.m.", "2024-03-05 15:00:00")]
    [TestCase("Tue, 05 Mar 2024 09:07:30 GMT", "2024-03-05 09:07:30 00:00:00")]
    [TestCase("Tuesday, March 5th, 2024", "2024-03-05")]
    [TestCase("05-MAR-24", "2024-03-05")]
    [TestCase("05MAR2024", "2024-03-05")]
    [TestCase("Sept. 5, 2024", "2024-09-05")]
    [TestCase("45356", "2024-03-05")]
    [TestCase("45356,75", "2024-03-05 18:00:00")]
    [TestCase("1709629650", "2024-03-05 09:07:30 00:00:00")]
    [TestCase("1709629650000", "2024-03-05 09:07:30 00:00:00")]
    public void Times_ReadEveryUsualForm(string text, string expected)
    {
        Times.TryParseDate(Utf8(text), out WrittenTime time).Should().BeTrue();

        FormattableString.Invariant($"{time.DateIn(DateOrder.Dmy):O} {time.TimeOfDay} {time.Offset}").TrimEnd().Should().Be(expected);
    }

    [TestCase("2024-03")]
    [TestCase("5 March")]
    [TestCase("March April 2024")]
    [TestCase("2024-03-05 25:00")]
    [TestCase("2024-03-05 09:60")]
    [TestCase("2024-03-05 13:00 PM")]
    [TestCase("2024-03-05 09")]
    [TestCase("2024-03-05 Total")]
    [TestCase("1.70963E+12")]
    [TestCase("420")]
    [TestCase("########")]
    public void Times_RefuseWhatCouldBeMisread(string text) => Times.TryParseDate(Utf8(text), out _).Should().BeFalse();

    [TestCase("9:07", "09:07")]
    [TestCase("0907", "09:07")]
    [TestCase("9h07", "09:07")]
    [TestCase("9 PM", "21:00")]
    [TestCase("0.5", "12:00")]
    [TestCase("0.75", "18:00")]
    [TestCase("0,395833333", "09:30")]
    [TestCase("1899-12-30 09:07:00", "09:07")]
    public void Times_ReadAColumnOfTimes(string text, string expected)
    {
        WrittenTime time = default;

        Times.TryParseTime(Utf8(text), ref time).Should().BeTrue();

        time.TimeOfDay.Should().Be(TimeSpan.Parse(expected, CultureInfo.InvariantCulture));
    }

    [TestCase("TRUE", true)]
    [TestCase("yes", true)]
    [TestCase("1", true)]
    [TestCase("WAHR", true)]
    [TestCase("False", false)]
    [TestCase("No", false)]
    [TestCase("0", false)]
    [TestCase("2", null)]
    [TestCase("", null)]
    public void Booleans_ReadEveryUsualForm(string text, bool? expected) => Booleans.Parse(Utf8(text)).Should().Be(expected);

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
