using System.ComponentModel;
using System.Globalization;

namespace Sales.Core;

/// <summary>Lets configuration bind a parsable type, as its binder looks for a type converter and not for Parse.</summary>
internal sealed class CodeTypeConverter<T> : TypeConverter
    where T : IParsable<T>
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) => sourceType == typeof(string);

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? T.Parse(text, culture) : base.ConvertFrom(context, culture, value);
}
