# Square's "Item Details" export. Revenue is Net Sales: after discounts and before tax.
source: square
currency: USD
store: Square
columns:
  sku: [SKU, Item]
  name: Item
  category: Category
  quantity: Qty
  # Discounts are negative. An export that has Product Sales includes the tax in its Gross Sales.
  total: [Net Sales, Product Sales + Discounts, Gross Sales + Discounts]
  discount: Discounts
  tax: Tax
  date: Date
  time: Time
  time_zone: Time Zone
  store: Location
  staff: Employee
  receipt: Transaction ID
attributes:
  dining: Dining Option
  channel: Channel
leave_out:
  - as: voids
    when:
      Item: ["* (Voided)", "* (Anulado)", "* (Annulé)", "* (無効)", "*（無効）"]
  # An item that the shop itself has named Gift Card has a type, and is in Square's own net sales.
  - as: gift cards
    when: {Itemization Type: "*gift card*"}
  - as: gift cards
    when: {Item: [Gift Card, eGift Card], Itemization Type: ""}
optional_columns:
  [SKU, Category, Qty, Net Sales, Product Sales, Gross Sales, Discounts, Tax, Time, Time Zone, Location, Employee, Transaction ID,
   Dining Option, Channel, Itemization Type]
also_called:
  Date: [Fecha, 日付]
  Time: [Hora, Heure, 時間, 時刻]
  Time Zone: [Zona horaria, Huso horario, Fuseau horaire, タイムゾーン]
  Category: [Categoría, Catégorie, カテゴリ, カテゴリー]
  Item: [Artículo, Article, 商品, 商品名, アイテム]
  Qty: [Cant., Cantidad, Qté, Quantité, 数量]
  SKU: [UGS]
  Gross Sales: [Ventas brutas, Ventes brutes, 総売上高, 総売上]
  Discounts: [Descuentos, Réductions, Remises, Rabais, ディスカウント, 割引]
  Net Sales: [Ventas netas, Ventes nettes, 純売上高, 純売上]
  Tax: [Impuesto, Impuestos, IVA, Taxe, Taxes, TVA, VAT, GST, 税金, 消費税]
  Transaction ID:
    [Id. de transacción, Id. de la transacción, Identifiant de transaction, Identifiant de la transaction, Nº de transaction,
     N° de transaction, 取引ID]
  Location: [Sucursal, Punto de venta, Ubicación, Point de vente, 店舗]
  Employee: [Empleado, Employé, スタッフ, 従業員]
