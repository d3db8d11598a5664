package models

import (
	"database/sql"
	"database/sql/driver"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math/big"
	"net"
	"net/url"
	"time"
)

// App holds the values that applications get from their libraries. The types here
// have only the methods by which those are recognised.
type App struct {
	Containers

	Nine, Zero, Vast *big.Int
	Amounts          []*big.Int
	Third            *big.Rat
	Tenth            *big.Float
	Price, Cent      Decimal
	Prices           []Decimal
	NoPrice          *Decimal
	MaybePrice       sql.Null[Decimal]
	Memory           Quantity

	ID, SameID, NoID UUID
	IDs              []UUID
	ByID             map[UUID]string
	Address          net.IP
	Key, NoKey       NullUUID

	Role, Guest       Role
	MaybeRole, NoRole sql.Null[Role]
	ByRole            map[Role]int
	ByColor           map[Color]int

	Share    json.Number
	Settings Settings
	Raw      RawDocument
	Quoted   sql.NullString
	Filter   url.Values

	Sent, NotSent *Timestamp
	Timeout       Period
	Born          Birthday
	Due           Deadline

	Message, NoMessage *Message
	Named              interface{ GetTitle() string }

	Queue *Queue
}

// A Decimal counts hundredths.
type Decimal struct{ cents int64 }

func (d Decimal) Sign() int                    { return d.Cmp(Decimal{}) }
func (d Decimal) Cmp(e Decimal) int            { return big.NewInt(d.cents).Cmp(big.NewInt(e.cents)) }
func (d Decimal) String() string               { return d.Fixed(2) }
func (d Decimal) Fixed(places int) string      { return big.NewRat(d.cents, 100).FloatString(places) }
func (d Decimal) Value() (driver.Value, error) { return d.String(), nil }

func (d *Decimal) UnmarshalText(text []byte) error {
	r, ok := new(big.Rat).SetString(string(text))
	if !ok || !r.Mul(r, big.NewRat(100, 1)).IsInt() {
		return fmt.Errorf("%s is no amount", text)
	}
	d.cents = r.Num().Int64()
	return nil
}

// A Quantity has a number's methods, but not its text.
type Quantity struct{}

func (Quantity) Sign() int        { return 1 }
func (Quantity) Cmp(Quantity) int { return 0 }
func (Quantity) String() string   { return "5Mi" }

type UUID [2]byte

func (u UUID) String() string { return fmt.Sprintf("%x-%x", u[:1], u[1:]) }

func (u UUID) Value() (driver.Value, error) {
	if u == (UUID{}) {
		return nil, nil
	}
	return u.String(), nil
}

func (u *UUID) UnmarshalText(text []byte) error {
	_, err := hex.Decode(u[:], append(text[:2:2], text[3:]...))
	return err
}

type NullUUID struct {
	Bytes [2]byte
	Valid bool
}

func (n NullUUID) String() string               { return UUID(n.Bytes).String() }
func (n NullUUID) Value() (driver.Value, error) { return UUID(n.Bytes).Value() }

type Role int

func (r Role) String() string { return [...]string{"guest", "admin"}[r&1] }

type Settings struct {
	Theme string `json:"theme"`
}

func (s Settings) Value() (driver.Value, error) { return json.Marshal(s) }

type RawDocument struct{ text string }

func (d RawDocument) Value() (driver.Value, error) { return d.text, nil }

type Timestamp struct{ Seconds int64 }

func (t *Timestamp) String() string    { return "seconds" }
func (t *Timestamp) AsTime() time.Time { return time.Unix(t.Seconds, 0).UTC() }

type Period struct{ Seconds int64 }

func (p *Period) AsDuration() time.Duration { return time.Duration(p.Seconds) * time.Second }

type Birthday struct{ time.Time }

// A Deadline is a date with a Format of its own.
type Deadline struct{ time.Time }

func (Deadline) Format(style string) string { return style + " deadline" }

// A Message has getters that work on nil, as protobuf's do.
type Message struct {
	Title string
	Reply *Message
	Views int
}

func (m *Message) GetTitle() string {
	if m == nil {
		return "untitled"
	}
	return m.Title
}

func (m *Message) GetReply() *Message {
	if m == nil {
		return nil
	}
	return m.Reply
}

func (m *Message) IsPresent() bool          { return m != nil }
func (m *Message) Quote(mark string) string { return mark + m.GetTitle() + mark }
func (m Message) Size() int                 { return len(m.Title) }

// A Queue has methods that change its fields.
type Queue struct {
	Head  string
	Items []string
	Last  Extra
}

func (q *Queue) Shift() string {
	q.Last.Note, q.Items, q.Head = q.Items[0], q.Items[1:], "?"
	return q.Last.Note
}

func (q *Queue) Blank() { clear(q.Items) }

func (App) Charge(amount Decimal) string { return "$" + amount.String() }
func (App) Weigh(amount float64) float64 { return amount }
func (App) Count(n int) int              { return n }
func (App) Open(id UUID) int             { return int(id[0]) }
func (App) Ping(ip net.IP) int           { return len(ip.To4()) }
func (App) Promote(r Role) Role          { return r + 1 }
func (App) Year(t time.Time) int         { return t.Year() }

func newApp() *App {
	id := UUID{0xab, 0xcd}
	vast, _ := new(big.Int).SetString("123456789012345678901234567891", 10)
	return &App{
		Containers: newContainers(),

		Nine: big.NewInt(9), Zero: new(big.Int), Vast: vast, Amounts: []*big.Int{big.NewInt(100), big.NewInt(9), vast, big.NewInt(10)},
		Third: big.NewRat(1, 3), Tenth: big.NewFloat(0.1),
		Price: Decimal{1990}, Cent: Decimal{1}, Prices: []Decimal{{10000}, {920}, {910}},
		MaybePrice: sql.Null[Decimal]{V: Decimal{900719925474099301}, Valid: true},

		ID: id, SameID: id, IDs: []UUID{id, {1, 2}}, ByID: map[UUID]string{id: "found"}, Address: net.IPv4(10, 0, 0, 1), Key: NullUUID{id, true},

		Role: 1, MaybeRole: sql.Null[Role]{V: 1, Valid: true}, ByRole: map[Role]int{0: 7, 1: 8}, ByColor: map[Color]int{"f<": 5},

		Share: "0.250", Settings: Settings{"dark"}, Raw: RawDocument{`[1, "</p>"]`}, Quoted: sql.NullString{String: "[1]", Valid: true},
		Filter: url.Values{"q": {"a", "b c"}, "none": {}, "page": {"2"}},

		Sent: &Timestamp{1719835200}, Timeout: Period{90}, Born: Birthday{time.Date(1990, 5, 17, 0, 0, 0, 0, time.UTC)},

		Message: &Message{Title: "hello"}, Named: (*Message)(nil),

		Queue: &Queue{Head: "a", Items: []string{"a", "b", "c"}},
	}
}
