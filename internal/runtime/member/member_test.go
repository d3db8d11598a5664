package member

import "testing"

func TestSnake(t *testing.T) {
	for name, want := range map[string]string{
		"maxLength": "max_length", "AvatarURL": "avatar_url", "URLPath": "url_path", "userIDs": "user_ids",
		"default_": "default", "ID": "id", "Line2": "line2", "Old_Name": "old_name", "_": "",
	} {
		if got := Snake(name); got != want {
			t.Errorf("Snake(%s) = %s, want %s", name, got, want)
		}
	}
}
